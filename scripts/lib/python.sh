# shellcheck shell=bash
# Finds a Python that has a module. The python3 on PATH need not be the one that apt installs for.

find_python_with() {
  local python
  for python in python3 /usr/bin/python3; do
    if "$python" -c "import $1" &> /dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

# python_with MODULE: prints the interpreter, after installing Debian's package if none has it.
python_with() {
  find_python_with "$1" || { install_packages "python3-$1" && find_python_with "$1"; } || {
    echo "Found no Python that can import $1." >&2
    return 1
  }
}
