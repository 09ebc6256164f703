namespace ivbdd {}
