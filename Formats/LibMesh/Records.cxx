#include "LibMesh/Records.h"

namespace flexmesh::libmesh
{
namespace
{
using detail::Stretch;

class RecordRun
{
public:
  RecordRun(Stream& stream, std::size_t count, int width, const char* what,
    const detail::Walker& walk, const detail::Parser& parse)
    : Source(stream)
    , Count(count)
    , Width(width)
    , What(what)
    , Walk(walk)
    , Parse(parse)
  {
  }

  void Read()
  {
    this->Source.ForEachBlock(
      this->Width, [&](const WordBlock& block, Task& task) { this->Take(block, task); });
    if (this->Found < this->Count)
    {
      throw Error(this->Source.Place(this->Source.Bytes().Size()), ": expected ", this->Count, ' ',
        this->What, ", but the file ends after ", this->Found);
    }
    this->Source.Seek(this->End);
  }

private:
  void Take(const WordBlock& block, Task& task)
  {
    std::size_t start = 0;
    Stretch stretch;
    bool done = false;
    task.InOrder(
      [&]
      {
        start = this->FinishBegunRecord(block);
        stretch = this->Walk(this->Found, this->Count, block.Words + start, block.Count - start);
        this->Found += stretch.Records;
        done = this->Found == this->Count;
        if (done || !stretch.Fault.empty() || !block.Obstacle.empty())
        {
          task.BeLast();
          return;
        }
        this->Begun.insert(
          this->Begun.end(), block.Words + start + stretch.Words, block.Words + block.Count);
      });
    const Word* next = block.Words + start;
    try
    {
      this->Parse(stretch, next);
    }
    catch (const BadRecord& bad)
    {
      this->Fail(block, next - block.Words, bad.what());
    }
    if (done)
    {
      this->End = block.EndOf(start + stretch.Words - 1);
    }
    else if (!stretch.Fault.empty())
    {
      this->Fail(block, start + stretch.Words, stretch.Fault);
    }
    else if (!block.Obstacle.empty())
    {
      throw Error(this->Source.Place(block.ObstacleAt), ": expected an integer in the ", this->What,
        ", found ", Quote(block.Obstacle));
    }
  }

  /// Returns how many words of this block belong to the record that an earlier one began.
  std::size_t FinishBegunRecord(const WordBlock& block)
  {
    std::size_t taken = 0;
    while (!this->Begun.empty() && taken < block.Count)
    {
      this->Begun.push_back(block.Words[taken++]);
      const Word* words = this->Begun.data();
      const Stretch whole = this->Walk(this->Found, this->Found + 1, words, this->Begun.size());
      try
      {
        this->Parse(whole, words);
      }
      catch (const BadRecord& bad)
      {
        this->Fail(block, 0, bad.what());
      }
      if (whole.Records > 0)
      {
        ++this->Found;
        this->Begun.clear();
      }
    }
    return taken;
  }

  [[noreturn]] void Fail(const WordBlock& block, std::size_t word, const std::string& cause) const
  {
    const Offset inside = block.EndOf(word) - (this->Source.IsBinary() ? this->Width : 1);
    throw Error(this->Source.Place(inside), ": ", cause);
  }

  Stream& Source;
  std::size_t Count;
  int Width;
  const char* What;
  const detail::Walker& Walk;
  const detail::Parser& Parse;

  std::size_t Found = 0;
  std::vector<Word> Begun;
  Offset End = 0;
};
}

void FailOutOfRange(Word value, Word bound, const char* what)
{
  throw BadRecord("expected ", what, " below ", bound, ", found ", value);
}

void FailAsId(Word value, const char* what)
{
  throw BadRecord("expected ", what, " of 32 bits, found ", value);
}

void detail::ReadRecords(Stream& stream, std::size_t count, int width, const char* what,
  const Walker& walk, const Parser& parse)
{
  if (count > 0)
  {
    RecordRun(stream, count, width, what, walk, parse).Read();
  }
}

Buffer<Word> ReadWords(Stream& stream, std::size_t count, int width, const char* what)
{
  return ReadRows<Word>(stream, count, 1, width, what, [](const Word* words) { return *words; });
}
}
