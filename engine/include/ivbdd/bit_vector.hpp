// Numbers made of variables, and comparisons of them: `x - z == 2 * d` is a Bdd.
#pragma once

#include <gmpxx.h>

#include <concepts>
#include <cstddef>
#include <vector>

#include <ivbdd/bdd.hpp>

namespace ivbdd {

/// An unsigned number of any width whose bits are variables.
class BitVector {
 public:
  /// bits[0] is the least significant.
  BitVector(const Manager& manager, std::vector<Variable> bits);

  [[nodiscard]] const Manager& manager() const { return manager_; }
  [[nodiscard]] const std::vector<Variable>& bits() const { return bits_; }
  [[nodiscard]] std::size_t width() const { return bits_.size(); }
  /// The function that is true when the bit of value 2^position is set.
  [[nodiscard]] Bdd bit(std::size_t position) const { return manager_.literal(bits_.at(position)); }
  [[nodiscard]] mpz_class value_in(const Assignment& values) const;

  operator VariableSet() const { return bits_; }

 private:
  Manager manager_;
  std::vector<Variable> bits_;
};

/// Adds `count` vectors below the manager's variables, in the paper's k-interleaved order: the most
/// significant bit of each vector in turn, then the next bit of each, and so on.
std::vector<BitVector> interleaved_vectors(Manager manager, std::size_t count, std::size_t width);

/// An integer plus a sum of bit vectors with integer weights. Nothing in it overflows.
class LinearTerm {
 public:
  struct Summand {
    mpz_class weight;
    BitVector vector;
  };

  LinearTerm(const BitVector& vector) : summands_{{1, vector}} {}
  /// From a built-in integer, an mpz_class or a GMP expression.
  template <std::convertible_to<mpz_class> Integer>
  LinearTerm(const Integer& constant) : constant_(constant) {}

  /// Each vector appears once.
  [[nodiscard]] const std::vector<Summand>& summands() const { return summands_; }
  [[nodiscard]] const mpz_class& constant() const { return constant_; }

  LinearTerm& operator+=(const LinearTerm& other);
  LinearTerm& operator*=(const mpz_class& factor);

 private:
  std::vector<Summand> summands_;
  mpz_class constant_;
};

LinearTerm operator+(LinearTerm left, const LinearTerm& right);
LinearTerm operator-(LinearTerm left, const LinearTerm& right);
LinearTerm operator-(LinearTerm term);
LinearTerm operator*(const mpz_class& factor, LinearTerm term);

// The paper's multivariate threshold functions. For k interleaved vectors of n bits with weights up
// to W, they take O(k^2 W n) time and nodes. They are right in any other order, but may be large.
// One side at least must hold a vector.
Bdd operator>=(const LinearTerm& left, const LinearTerm& right);
Bdd operator<=(const LinearTerm& left, const LinearTerm& right);
Bdd operator>(const LinearTerm& left, const LinearTerm& right);
Bdd operator<(const LinearTerm& left, const LinearTerm& right);
Bdd operator==(const LinearTerm& left, const LinearTerm& right);
Bdd operator!=(const LinearTerm& left, const LinearTerm& right);

}  // namespace ivbdd
