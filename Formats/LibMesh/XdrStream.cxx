#include "Core/Base/Strings.h"
#include "Core/Files/BinaryReader.h"
#include "LibMesh/Stream.h"

namespace flexmesh::libmesh
{
namespace
{
/// Numbers that stay in a core's cache between the reading and the parsing.
constexpr std::size_t BlockLength = std::size_t{ 32 } << 10;

/// Turns the numbers that lie as `Stored` at the start of `values` into `T`, in place.
template <typename Stored, typename T>
void Decode(T* values, std::size_t count)
{
  if constexpr (std::is_same_v<Stored, T>)
  {
    return Reorder(values, count, ByteOrder::Big);
  }
  const char* const bytes = reinterpret_cast<const char*>(values);
  for (std::size_t i = count; i-- > 0;)
  {
    values[i] = Load<Stored>(bytes + i * sizeof(Stored), ByteOrder::Big);
  }
}

class XdrStream final : public Stream
{
public:
  explicit XdrStream(const Input& input)
    : Reader(input, ByteOrder::Big)
  {
  }

  bool IsBinary() const override { return true; }

  Word Integer(int width, const char* what) override
  {
    this->Last = this->Position();
    return width == Wide ? this->Reader.Read<std::int64_t>(what)
                         : this->Reader.Read<std::int32_t>(what);
  }

  std::string String(const char* what) override
  {
    const auto size = static_cast<std::uint32_t>(this->Integer(Narrow, what));
    const std::string bytes = this->Reader.ReadBytes(size, what);
    this->Reader.Skip((Narrow - size % Narrow) % Narrow, 1, what);
    return ToUtf8(Trim(bytes));
  }

  std::vector<Word> Integers(std::size_t count, int width, const char* what) override
  {
    this->Require(count, 1, width, what);
    std::vector<Word> values(count);
    std::generate(values.begin(), values.end(), [&] { return this->Integer(width, what); });
    return values;
  }

  std::vector<std::string> Strings(std::size_t count, const char* what) override
  {
    std::vector<std::string> values;
    std::generate_n(std::back_inserter(values), count, [&] { return this->String(what); });
    return values;
  }

  Buffer<double> Reals(std::size_t count, int width, const char* what) override
  {
    const Offset start = this->Position();
    this->Reader.Skip(count, width, what);
    Buffer<double> values(count);
    // Each task fills a huge page of its own.
    ParallelFor(
      count,
      [&](std::size_t begin, std::size_t end)
      {
        for (; begin < end; begin += BlockLength)
        {
          const std::size_t size = std::min(BlockLength, end - begin);
          this->Read(start + begin * width, size * width, &values[begin]);
          (width == Wide ? Decode<double, double> : Decode<float, double>)(&values[begin], size);
        }
      },
      8 * BlockLength);
    return values;
  }

  void SkipReals(std::size_t count, const char* what) override
  {
    this->Reader.Skip(count, Wide, what);
  }

  void ForEachBlock(int width, const std::function<void(const WordBlock&, Task&)>& take) override
  {
    const std::uint64_t total = this->Room(width);
    std::vector<Buffer<Word>> blocks(CountWorkers());
    RunTasks((total + BlockLength - 1) / BlockLength,
      [&](Task& task)
      {
        const std::uint64_t first = task.Number() * BlockLength;
        const Offset start = this->Position() + first * width;
        Buffer<Word>& words = blocks[task.Worker()];
        words.Resize(std::min<std::uint64_t>(BlockLength, total - first));
        this->Read(start, words.size() * width, words.data());
        (width == Wide ? Decode<Word, Word> : Decode<std::int32_t, Word>)(words.data(),
          words.size());
        const auto endOf = [&](std::size_t word) { return start + (word + 1) * width; };
        take({ words.data(), words.size(), endOf, {}, 0 }, task);
      });
  }

  std::uint64_t Room(int width) const override { return this->Reader.Remaining() / width; }
  bool AtEnd() override { return this->Reader.Remaining() == 0; }
  Offset Position() const override { return this->Reader.Position(); }
  std::string Place(Offset position) const override { return this->Bytes().Place(position); }
  const Input& Bytes() const override { return this->Reader.GetInput(); }

  void Seek(Offset position) override
  {
    this->Reader.Seek(position);
    this->Last = position;
  }

private:
  void Read(Offset start, std::size_t size, void* bytes) const
  {
    const Input& input = this->Bytes();
    input.GetContext().Progress(static_cast<double>(start) / static_cast<double>(input.Size()));
    input.Read(start, size, bytes);
  }

  BinaryReader Reader;
};
}

std::unique_ptr<Stream> MakeXdrStream(const Input& input)
{
  return std::make_unique<XdrStream>(input);
}
}
