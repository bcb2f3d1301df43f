#ifndef flexmesh_Buffer_h
#define flexmesh_Buffer_h

#include "Core/Base/Memory.h"

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <type_traits>

namespace flexmesh
{
/**
 * An array of plain values that can pass to VTK without a copy.
 *
 * Unlike a std::vector it starts uninitialised, and a copy is a second handle to the same values.
 * So fill a buffer first and share it then; to change one that was handed to you, Clone() it.
 */
template <typename T>
class Buffer
{
  static_assert(std::is_trivially_copyable_v<T>);

public:
  using value_type = T;

  Buffer() = default;

  explicit Buffer(std::size_t size) { this->Resize(size); }

  Buffer(std::size_t size, T value)
    : Buffer(size)
  {
    std::fill(this->begin(), this->end(), value);
  }

  Buffer(std::initializer_list<T> values) { this->Append(values.begin(), values.size()); }

  /// A handle to values that `owner` keeps alive.
  static Buffer Borrow(const std::shared_ptr<void>& owner, T* values, std::size_t size)
  {
    Buffer buffer;
    buffer.Storage = std::shared_ptr<T>(owner, values);
    buffer.Size = buffer.Capacity = size;
    return buffer;
  }

  /// Copies any range of numbers, converting them.
  template <typename Container>
  static Buffer From(const Container& values)
  {
    Buffer buffer(values.size());
    std::transform(values.begin(), values.end(), buffer.begin(),
      [](auto value) { return static_cast<T>(value); });
    return buffer;
  }

  Buffer Clone() const { return From(*this); }

  std::shared_ptr<void> Owner() const { return this->Storage; }
  bool IsShared() const { return this->Storage.use_count() > 1; }

  /// How many more values fit without a move.
  std::size_t Room() const { return this->Capacity - this->Size; }

  /// Room that is never filled costs address space only.
  [[gnu::noinline]] void Reserve(std::size_t capacity)
  {
    if (capacity > this->Capacity)
    {
      auto larger = std::static_pointer_cast<T>(Allocate(capacity, sizeof(T)));
      std::copy(this->begin(), this->end(), larger.get());
      this->Storage = std::move(larger);
      this->Capacity = capacity;
    }
  }

  [[gnu::always_inline]] void Resize(std::size_t size)
  {
    if (size > this->Capacity)
    {
      this->Reserve(std::max(size, 2 * this->Capacity));
    }
    this->Size = size;
  }

  /// Adds `count` uninitialised values, and returns the first.
  [[gnu::always_inline]] T* Extend(std::size_t count)
  {
    this->Resize(this->Size + count);
    return this->end() - count;
  }

  [[gnu::always_inline]] void Append(T value) { *this->Extend(1) = value; }
  void Append(const T* values, std::size_t count)
  {
    std::copy_n(values, count, this->Extend(count));
  }
  void Append(const Buffer& values) { this->Append(values.data(), values.size()); }

  // The standard containers' names, for algorithms and loops.
  // NOLINTBEGIN(readability-identifier-naming)
  std::size_t size() const { return this->Size; }
  bool empty() const { return this->Size == 0; }
  T* data() { return this->Storage.get(); }
  const T* data() const { return this->Storage.get(); }
  T* begin() { return this->data(); }
  const T* begin() const { return this->data(); }
  T* end() { return this->data() + this->Size; }
  const T* end() const { return this->data() + this->Size; }
  // NOLINTEND(readability-identifier-naming)
  T& operator[](std::size_t index) { return this->data()[index]; }
  const T& operator[](std::size_t index) const { return this->data()[index]; }

  bool operator==(const Buffer& other) const
  {
    return this->Size == other.Size &&
      (this->data() == other.data() || std::equal(this->begin(), this->end(), other.begin()));
  }
  bool operator!=(const Buffer& other) const { return !(*this == other); }

private:
  std::shared_ptr<T> Storage;
  std::size_t Size = 0;
  std::size_t Capacity = 0;
};
}

#endif
