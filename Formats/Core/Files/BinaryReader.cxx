#include "Core/Files/BinaryReader.h"

namespace flexmesh
{
namespace
{
constexpr std::size_t SmallestBlock = 256;
constexpr std::size_t LargestBlock = std::size_t{ 256 } << 10;
}

BinaryReader::BinaryReader(Input input, ByteOrder order, Offset start)
  : Source(std::move(input))
  , Order(order)
{
  this->Seek(start);
}

void BinaryReader::Seek(Offset position)
{
  if (position > this->Source.Size())
  {
    throw Error(this->Source.Place(position), ": the file ends at byte ", this->Source.Size());
  }
  this->Next = this->Last = position;
}

std::string BinaryReader::ReadBytes(std::uint64_t count, const char* what)
{
  this->Require(count, 1, what);
  std::string bytes(count, '\0');
  this->Copy(count, bytes.data(), what);
  return bytes;
}

void BinaryReader::Skip(std::uint64_t count, std::size_t width, const char* what)
{
  this->Require(count, width, what);
  this->Last = this->Next;
  this->Next += count * width;
}

void BinaryReader::Require(std::uint64_t count, std::size_t width, const char* what) const
{
  if (width > 0 && count > this->Remaining() / width)
  {
    throw Error(this->Source.Place(this->Next), ": the file ends inside ", what, ": expected ",
      count == 1 || width == 1 ? Concat(count * width) : Concat(count, " x ", width),
      " bytes, found ", this->Remaining());
  }
}

void BinaryReader::Refill(std::size_t size, const char* what)
{
  this->Require(1, size, what);
  // Blocks grow while reading goes straight on, and start small after a leap.
  const bool straightOn = this->Next >= this->BlockStart &&
    this->Next <= this->BlockStart + this->Block.size() + SmallestBlock;
  const std::size_t wanted =
    std::clamp(straightOn ? 2 * this->Block.size() : 0, SmallestBlock, LargestBlock);
  this->Block.resize(std::min<Offset>(std::max(size, wanted), this->Remaining()));
  this->BlockStart = this->Next;
  this->Source.Read(this->Next, this->Block.size(), this->Block.data());
  if (wanted == LargestBlock)
  {
    this->Source.GetContext().Progress(
      static_cast<double>(this->Next) / static_cast<double>(this->Source.Size()));
  }
}

void BinaryReader::Copy(std::size_t size, void* bytes, const char* what)
{
  if (size > SmallestBlock)
  {
    this->Source.Read(this->Next, size, bytes);
    this->Skip(size, 1, what);
  }
  else if (size > 0)
  {
    std::memcpy(bytes, this->Take(size, what), size);
  }
}
}
