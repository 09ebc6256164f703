// Turns an expression into postfix steps by Dijkstra's shunting yard, and runs them. Both keep
// their stacks on the heap.
#include <ivbdd/expression.hpp>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "formats/expression_tokens.hpp"

namespace ivbdd {
namespace {

using detail::ExpressionTokens;

/// How tightly something binds its operands, loosest first.
enum class Binding : std::uint8_t {
  bracket,
  quantifier,
  equivalence,
  implication,
  disjunction,
  exclusive_or,
  conjunction,
  negation,
};

struct BinarySymbol {
  std::string_view text;
  Operator op;
  Binding binding;
};

constexpr std::array<BinarySymbol, 5> binary_symbols{{
    {"&", Operator::conjunction, Binding::conjunction},
    {"^", Operator::exclusive_or, Binding::exclusive_or},
    {"|", Operator::disjunction, Binding::disjunction},
    {"->", Operator::implies, Binding::implication},
    {"<->", Operator::equivalence, Binding::equivalence},
}};

bool is_quantifier(std::string_view token) { return token == "exists" || token == "forall"; }
bool is_true(std::string_view token) { return token == "1" || token == "true"; }
bool is_constant(std::string_view token) {
  return is_true(token) || token == "0" || token == "false";
}
bool is_name(std::string_view token) {
  return ExpressionTokens::is_word(token) && !is_quantifier(token) && !is_constant(token);
}

}  // namespace

class Expression::Parser {
 public:
  Parser(std::string_view text, Expression& result)
      : tokens_(text, result.source_), result_(result) {}

  void parse() {
    std::string_view token;
    do {
      read_operand();
      while ((token = tokens_.next()) == ")") close_bracket(token);
      if (!token.empty()) push_binary(token);
    } while (!token.empty());

    emit_tighter_than(Binding::bracket);
    if (!waiting_.empty()) tokens_.fail(waiting_.back().token, "this '(' is never closed");
  }

 private:
  /// An opening bracket, or an operator whose last operand is still being read.
  struct Waiting {
    Binding binding;
    Step step{};
    std::string_view token{};
    std::size_t joined = 1;  // How many of a chain its left operand has joined.
  };

  /// Any number of prefixes, then a name or a constant.
  void read_operand() {
    std::string_view token = tokens_.next();
    for (; token == "(" || token == "!" || is_quantifier(token); token = tokens_.next()) {
      if (token == "(") {
        waiting_.push_back({.binding = Binding::bracket, .token = token});
      } else if (token == "!") {
        waiting_.push_back({Binding::negation, {Step::Kind::negation, 0}, token});
      } else {
        read_quantifier(token);
      }
    }
    operands_.push_back(token);
    if (is_constant(token)) {
      emit({Step::Kind::constant, is_true(token) ? 1U : 0U});
    } else {
      if (!is_name(token)) tokens_.fail_expecting("a name, 0, 1, '!', '(' or a quantifier", token);
      emit({Step::Kind::name, place_of(token)});
    }
  }

  /// Names, with or without commas, up to a colon or a full stop.
  void read_quantifier(std::string_view keyword) {
    const Step::Kind kind = keyword == "exists" ? Step::Kind::exists : Step::Kind::forall;
    waiting_.push_back({Binding::quantifier,
                        {kind, static_cast<std::uint32_t>(result_.quantified_.size())},
                        keyword});
    std::vector<std::uint32_t>& names = result_.quantified_.emplace_back();
    std::string_view token = tokens_.next();
    do {
      if (!names.empty() && token == ",") token = tokens_.next();
      if (!is_name(token)) {
        tokens_.fail_expecting(names.empty() ? "a variable" : "another variable or ':'", token);
      }
      names.push_back(place_of(token));
      token = tokens_.next();
    } while (token != ":" && token != ".");
  }

  // Joining a & b & c & ... from the left would rebuild the whole result for each new variable at
  // the bottom, in quadratic time. So a chain of one associative operator is joined in pairs, then
  // pairs of pairs, like the carries of a binary counter.
  void push_binary(std::string_view token) {
    const auto* symbol = std::ranges::find(binary_symbols, token, &BinarySymbol::text);
    if (symbol == binary_symbols.end()) tokens_.fail_expecting("one of & | ^ -> <->", token);
    emit_tighter_than(symbol->binding);

    std::size_t joined = 1;
    while (symbol->op != Operator::implies && !waiting_.empty() &&
           waiting_.back().binding == symbol->binding && waiting_.back().joined == joined) {
      emit_last();
      joined *= 2;
    }
    const Step step{Step::Kind::binary, static_cast<std::uint32_t>(symbol->op)};
    waiting_.push_back({symbol->binding, step, token, joined});
  }

  void close_bracket(std::string_view token) {
    emit_tighter_than(Binding::bracket);
    if (waiting_.empty()) tokens_.fail(token, "this ')' closes nothing");
    operands_.back() = {waiting_.back().token.begin(), token.end()};
    waiting_.pop_back();
  }

  void emit_tighter_than(Binding binding) {
    while (!waiting_.empty() && waiting_.back().binding > binding) emit_last();
  }

  void emit_last() {
    const Waiting last = waiting_.back();
    waiting_.pop_back();
    const bool is_binary = last.step.kind == Step::Kind::binary;
    const std::string_view right = operands_.back();
    if (is_binary) operands_.pop_back();
    operands_.back() = {is_binary ? operands_.back().begin() : last.token.begin(), right.end()};
    emit(last.step);
  }

  void emit(Step step) {
    step.begin = tokens_.offset_of(operands_.back());
    step.end = step.begin + operands_.back().size();
    result_.steps_.push_back(step);
  }

  std::uint32_t place_of(std::string_view name) {
    const auto [entry, is_new] = places_.try_emplace(name, result_.names_.size());
    if (is_new) result_.names_.emplace_back(name);
    return entry->second;
  }

  ExpressionTokens tokens_;
  Expression& result_;
  std::vector<Waiting> waiting_;
  std::vector<std::string_view> operands_;  // The text of each function that the steps leave.
  std::unordered_map<std::string_view, std::uint32_t> places_;
};

Expression::Expression(std::string_view text, std::string source) : source_(std::move(source)) {
  if (text.size() > max_length) {
    throw InputError(source_, 0, fmt::format("longer than the limit of {} bytes", max_length));
  }
  text_ = text;
  Parser(text_, *this).parse();
}

Bdd Expression::evaluate(Manager manager) const {
  while (manager.variable_count() < names_.size()) manager.add_variable();
  std::vector<Meaning> meanings;
  for (std::size_t i = 0; i < names_.size(); ++i) meanings.emplace_back(static_cast<Variable>(i));
  return evaluate(manager, meanings);
}

Bdd Expression::evaluate(const Manager& manager, const std::vector<Meaning>& meanings,
                         const Observer& observer) const {
  if (meanings.size() != names_.size()) {
    throw std::invalid_argument("evaluate needs one meaning for each name");
  }
  const auto function_of = [&](std::uint32_t name) {
    const auto* variable = std::get_if<Variable>(&meanings[name]);
    return variable != nullptr ? manager.literal(*variable) : std::get<Bdd>(meanings[name]);
  };
  const auto variables_of = [&](std::uint32_t quantifier) {
    std::vector<Variable> variables;
    for (const std::uint32_t name : quantified_[quantifier]) {
      if (!std::holds_alternative<Variable>(meanings[name])) {
        throw InputError(source_, 0, names_[name] + " is a function, so it cannot be quantified");
      }
      variables.push_back(std::get<Variable>(meanings[name]));
    }
    return VariableSet(std::move(variables));
  };

  std::vector<Bdd> stack;
  for (const auto& [kind, argument, begin, end] : steps_) {
    switch (kind) {
      case Step::Kind::constant:
        stack.push_back(manager.constant(argument != 0));
        break;
      case Step::Kind::name:
        stack.push_back(function_of(argument));
        break;
      case Step::Kind::negation:
        stack.back() = !stack.back();
        break;
      case Step::Kind::binary: {
        const Bdd right = std::move(stack.back());
        stack.pop_back();
        stack.back() = apply(static_cast<Operator>(argument), stack.back(), right);
        break;
      }
      case Step::Kind::exists:
        stack.back() = exists(variables_of(argument), stack.back());
        break;
      case Step::Kind::forall:
        stack.back() = forall(variables_of(argument), stack.back());
        break;
    }
    if (observer) observer(std::string_view(text_).substr(begin, end - begin), stack.back());
  }
  return stack.back();
}

}  // namespace ivbdd
