#include "Core/Text/LineReader.h"

namespace flexmesh
{
namespace
{
constexpr std::size_t SmallestBlock = 4096;
constexpr std::size_t LargestBlock = std::size_t{ 256 } << 10;
}

LineReader::LineReader(const TextFile& file)
  : LineReader(file, file.Begin())
{
}

LineReader::LineReader(TextFile file, Offset start)
  : File(std::move(file))
  , Buffered(this->File, {}, start)
{
}

bool LineReader::NextAny(Line& line)
{
  if (this->Buffered.Remainder().empty())
  {
    this->Refill();
  }
  return this->Buffered.NextAny(line);
}

bool LineReader::Next(Line& line)
{
  while (this->NextAny(line))
  {
    if (!line.AtEnd())
    {
      return true;
    }
  }
  return false;
}

Line LineReader::Expect(const char* what)
{
  Line line;
  if (!this->Next(line))
  {
    throw Error(
      this->File.Place(this->File.End()), ": expected ", what, ", found the end of the file");
  }
  return line;
}

void LineReader::Seek(Offset position)
{
  this->Buffered = Lines(this->File, {}, position);
  this->Block.Resize(0);
}

void LineReader::Refill()
{
  const Offset start = this->Position();
  const Offset left = this->File.End() - std::min(start, this->File.End());
  // Blocks grow while reading goes on, and beyond that to hold at least one whole line.
  for (std::size_t size = std::clamp(2 * this->Block.size(), SmallestBlock, LargestBlock); left > 0;
       size *= 2)
  {
    this->Block.Resize(0);
    this->Block.Resize(std::min<Offset>(size, left));
    this->File.Bytes().Read(start, this->Block.size(), this->Block.data());
    const std::string_view text(this->Block.data(), this->Block.size());
    const std::size_t whole = text.size() == left ? text.size() : text.rfind('\n') + 1;
    if (whole > 0)
    {
      this->Buffered = Lines(this->File, text.substr(0, whole), start);
      break;
    }
  }
  if (this->Block.size() >= LargestBlock)
  {
    this->File.Bytes().GetContext().Progress(
      static_cast<double>(start) / static_cast<double>(this->File.End()));
  }
}
}
