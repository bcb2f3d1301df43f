#ifndef flexmesh_BinaryReader_h
#define flexmesh_BinaryReader_h

#include "Core/Files/ByteOrder.h"
#include "Core/Files/Input.h"
#include "Core/Model/Selection.h"

namespace flexmesh
{
/// Reads one binary item after another. `what` names the item for the message if the file ends,
/// and every count is held against the bytes left before anything is allocated.
class BinaryReader
{
public:
  BinaryReader(Input input, ByteOrder order, Offset start = 0);

  const Input& GetInput() const { return this->Source; }
  Offset Position() const { return this->Next; }
  Offset Remaining() const { return this->Source.Size() - this->Next; }
  void Seek(Offset position);

  template <typename T>
  T Read(const char* what)
  {
    return Load<T>(this->Take(sizeof(T), what), this->Order);
  }

  template <typename T>
  Buffer<T> ReadArray(std::uint64_t count, const char* what)
  {
    this->Require(count, sizeof(T), what);
    Buffer<T> values(count);
    this->Copy(count * sizeof(T), values.data(), what);
    Reorder(values.data(), count, this->Order);
    return values;
  }

  std::string ReadBytes(std::uint64_t count, const char* what);
  void Skip(std::uint64_t count, std::size_t width, const char* what);

  /// Throws unless `count` items of `width` bytes are left.
  void Require(std::uint64_t count, std::size_t width, const char* what) const;

  /// Throws an Error at the item that was read last.
  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... cause) const
  {
    throw Error(this->Source.Place(this->Last), ": ", cause...);
  }

private:
  const char* Take(std::size_t size, const char* what)
  {
    if (this->Next < this->BlockStart || this->Next + size > this->BlockStart + this->Block.size())
    {
      this->Refill(size, what);
    }
    this->Last = this->Next;
    this->Next += size;
    return this->Block.data() + (this->Last - this->BlockStart);
  }

  void Refill(std::size_t size, const char* what);
  void Copy(std::size_t size, void* bytes, const char* what);

  Input Source;
  ByteOrder Order;
  Offset Next = 0;
  Offset Last = 0;
  Offset BlockStart = 0;
  std::vector<char> Block;
};

/// The selected tuples of an array that is stored from `start` on.
template <typename T>
Buffer<T> ReadStored(
  const Input& input, Offset start, ByteOrder order, const Selection& which, int components = 1)
{
  const std::size_t width = components;
  return ReadSelected<T>(which, components,
    [&](Range range, T* values)
    {
      input.Read(start + range.Begin * width * sizeof(T), range.Size() * width * sizeof(T), values);
      Reorder(values, range.Size() * width, order);
    });
}
}

#endif
