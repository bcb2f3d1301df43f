#ifndef flexmesh_Values_h
#define flexmesh_Values_h

#include "Core/Model/Selection.h"

#include <string>
#include <variant>

namespace flexmesh
{
constexpr double Missing = std::numeric_limits<double>::quiet_NaN();

/// Tuples of numbers in the precision of their file, or one text for each tuple.
class Values
{
public:
  Values() = default;

  template <typename T>
  Values(Buffer<T> numbers, int components = 1) // NOLINT(google-explicit-constructor)
    : Numbers(std::move(numbers))
    , Width(components)
  {
  }

  /// Tuple i is `texts[choices[i]]`, or the empty text for NoIndex.
  Values(std::vector<std::string> texts, Buffer<Index> choices);
  explicit Values(std::vector<std::string> texts);

  int Components() const { return this->Width; }
  std::size_t Tuples() const;
  bool IsText() const { return this->Texts != nullptr; }
  /// One number for each tuple.
  bool IsScalar() const { return !this->IsText() && this->Width == 1; }
  bool IsReal() const { return this->Holds<float>() || this->Holds<double>(); }

  template <typename T>
  bool Holds() const
  {
    return std::holds_alternative<Buffer<T>>(this->Numbers);
  }

  /// Calls `visit` with the Buffer of whatever type is held.
  template <typename Visitor>
  decltype(auto) Visit(Visitor&& visit) const
  {
    return std::visit(std::forward<Visitor>(visit), this->Numbers);
  }

  /// The numbers as T, copied only if they have another type. Reals round to the nearest integer
  /// that T holds, and NaN to 0.
  template <typename T>
  Buffer<T> As() const;

  const std::string& Text(std::size_t tuple) const;

  /// One component of every tuple.
  Values Component(int component) const;

  Values Select(const Selection& selection) const;

  /// Tuple i of the result is tuple `sources[i]`. NoIndex gives NaN, 0 or the empty text.
  Values Gather(const Buffer<Index>& sources) const;

  /// Equal in type and content, with NaN equal to itself.
  bool operator==(const Values& other) const;

  /// One after another; as doubles if their types differ.
  static Values Concatenate(const std::vector<Values>& parts);

  /// Two or three scalars as one vector of three.
  static Values Interleave(const std::vector<Values>& components);

private:
  template <typename Change>
  Values With(Change change) const;

  std::variant<Buffer<double>, Buffer<float>, Buffer<std::int64_t>, Buffer<std::int32_t>,
    Buffer<std::uint8_t>>
    Numbers;
  int Width = 1;
  std::shared_ptr<const std::vector<std::string>> Texts;
};

/// Tuple i of the result is tuple `sources[i]` of a store that reads selections.
Values ReadGathered(
  const Buffer<Index>& sources, const std::function<Values(const Selection&)>& read);
}

#endif
