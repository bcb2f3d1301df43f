#include "LibMesh/Stream.h"

namespace flexmesh::libmesh
{
std::unique_ptr<Stream> Stream::Open(const Input& unpacked)
{
  // XDR starts with the length of a short string. One zero byte alone may be UTF-16.
  const bool binary = unpacked.Peek(0, 2) == std::string(2, '\0');
  return binary ? MakeXdrStream(unpacked) : MakeTextStream(unpacked);
}

Index Stream::Count(int width, const char* what)
{
  const Word count = this->Integer(width, what);
  if (count < 0 || count > LargestIndex)
  {
    this->Fail("expected a count from 0 to ", LargestIndex, " for ", what, ", found ", count);
  }
  this->Require(count, 1, Narrow, what);
  return static_cast<Index>(count);
}

std::vector<Word> Stream::IntegerVector(int width, const char* what)
{
  return this->Integers(this->Count(Narrow, what), width, what);
}

std::vector<std::string> Stream::StringVector(const char* what)
{
  return this->Strings(this->Count(Narrow, what), what);
}

void Stream::Require(std::uint64_t count, std::size_t numbers, int width, const char* what) const
{
  if (count > this->Room(width) / numbers)
  {
    this->Fail("expected ", count, ' ', what, ", but the file ends after ",
      this->Bytes().Size() - this->Position(), " more bytes");
  }
}

void Stream::WarnIfOpenEnded() const
{
  const Offset size = this->Bytes().Size();
  if (this->IsBinary() || size == 0 || this->Position() < size)
  {
    return;
  }
  const char last = this->Bytes().Peek(size - 1, 1).front();
  if (last == '.' || IsDigit(last))
  {
    this->Bytes().GetContext().Warn(
      this->Place(size) + ": the last line has no end, so its last number may be cut short");
  }
}
}
