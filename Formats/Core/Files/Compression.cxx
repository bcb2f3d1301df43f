#include "Core/Files/Compression.h"

#include "Core/Base/Limits.h"
#include "Core/Base/Strings.h"
#include "Core/Files/Paths.h"

#include <array>
#include <bzlib.h>
#include <lzma.h>
#include <zlib.h>

namespace flexmesh
{
/// One stream of one library, in one direction.
class detail::Codec
{
public:
  enum class State
  {
    Going,
    Ended,
    Failed
  };

  Codec() = default;
  virtual ~Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;

  /// Takes from the start of `in`, and fills `out` up to `size` bytes. `last` ends a packed stream.
  virtual State Run(std::string_view& in, Buffer<char>& out, std::size_t size, bool last) = 0;

protected:
  /// The three libraries give the members of their streams the same names.
  template <typename Stream, typename Step>
  static auto Pump(
    Stream& stream, std::string_view& in, Buffer<char>& out, std::size_t size, Step step)
  {
    stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
    stream.avail_in = static_cast<unsigned>(in.size());
    const std::size_t had = out.size();
    out.Resize(size);
    stream.next_out = reinterpret_cast<decltype(stream.next_out)>(out.data() + had);
    stream.avail_out = static_cast<unsigned>(size - had);
    const auto status = step();
    in.remove_prefix(in.size() - stream.avail_in);
    out.Resize(size - stream.avail_out);
    return status;
  }

  static State StateOf(bool going, bool ended)
  {
    if (ended)
    {
      return State::Ended;
    }
    return going ? State::Going : State::Failed;
  }

  static void CheckStart(bool started)
  {
    if (!started)
    {
      throw std::bad_alloc();
    }
  }
};

namespace
{
using detail::Codec;

constexpr std::size_t BlockSize = std::size_t{ 1 } << 20;

class Gzip final : public Codec
{
public:
  explicit Gzip(bool packs)
    : Packs(packs)
  {
    constexpr int WithGzipHeader = MAX_WBITS + 16;
    constexpr int MemoryLevel = 8;
    CheckStart(Z_OK ==
      (packs ? deflateInit2(&this->Stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, WithGzipHeader,
                 MemoryLevel, Z_DEFAULT_STRATEGY)
             : inflateInit2(&this->Stream, WithGzipHeader)));
  }

  ~Gzip() override { (this->Packs ? deflateEnd : inflateEnd)(&this->Stream); }

  State Run(std::string_view& in, Buffer<char>& out, std::size_t size, bool last) override
  {
    const int status = Pump(this->Stream, in, out, size,
      [&]
      { return (this->Packs ? deflate : inflate)(&this->Stream, last ? Z_FINISH : Z_NO_FLUSH); });
    return StateOf(status == Z_OK || status == Z_BUF_ERROR, status == Z_STREAM_END);
  }

private:
  bool Packs;
  z_stream Stream{};
};

class Bzip2 final : public Codec
{
public:
  explicit Bzip2(bool packs)
    : Packs(packs)
  {
    constexpr int LargestBlocks = 9;
    CheckStart(BZ_OK ==
      (packs ? BZ2_bzCompressInit(&this->Stream, LargestBlocks, 0, 0)
             : BZ2_bzDecompressInit(&this->Stream, 0, 0)));
  }

  ~Bzip2() override { (this->Packs ? BZ2_bzCompressEnd : BZ2_bzDecompressEnd)(&this->Stream); }

  State Run(std::string_view& in, Buffer<char>& out, std::size_t size, bool last) override
  {
    const int status = Pump(this->Stream, in, out, size,
      [&]
      {
        return this->Packs ? BZ2_bzCompress(&this->Stream, last ? BZ_FINISH : BZ_RUN)
                           : BZ2_bzDecompress(&this->Stream);
      });
    return StateOf(status >= BZ_OK, status == BZ_STREAM_END);
  }

private:
  bool Packs;
  bz_stream Stream{};
};

class Xz final : public Codec
{
public:
  explicit Xz(bool packs)
  {
    // Higher presets take many times as long on tables of numbers, and gain little.
    constexpr std::uint32_t Preset = 2;
    CheckStart(LZMA_OK ==
      (packs ? lzma_easy_encoder(&this->Stream, Preset, LZMA_CHECK_CRC64)
             : lzma_stream_decoder(&this->Stream, limits::UnpackedBytes, 0)));
  }

  ~Xz() override { lzma_end(&this->Stream); }

  State Run(std::string_view& in, Buffer<char>& out, std::size_t size, bool last) override
  {
    const lzma_ret status = Pump(this->Stream, in, out, size,
      [&] { return lzma_code(&this->Stream, last ? LZMA_FINISH : LZMA_RUN); });
    return StateOf(status == LZMA_OK || status == LZMA_BUF_ERROR, status == LZMA_STREAM_END);
  }

private:
  lzma_stream Stream{};
};

template <typename Kind>
std::unique_ptr<Codec> MakeCodec(bool packs)
{
  return std::make_unique<Kind>(packs);
}

struct Method
{
  const char* Name;
  std::string_view Extension;
  std::string_view Magic;
  std::unique_ptr<Codec> (*Make)(bool packs);
};

constexpr std::array<Method, 3> Methods{ {
  { "gzip", ".gz", "\x1f\x8b", MakeCodec<Gzip> },
  { "bzip2", ".bz2", "BZh", MakeCodec<Bzip2> },
  { "xz", ".xz", "\xfd\x37zXZ", MakeCodec<Xz> },
} };

const Method* MethodAt(const Input& input, Offset start)
{
  const auto* const found = std::find_if(Methods.begin(), Methods.end(),
    [&](const Method& method) { return input.Peek(start, method.Magic.size()) == method.Magic; });
  return found == Methods.end() ? nullptr : &*found;
}

const Method* MethodNamedBy(const std::string& path)
{
  const auto* const found = std::find_if(Methods.begin(), Methods.end(),
    [&](const Method& method) { return ExtensionOf(path) == method.Extension; });
  return found == Methods.end() ? nullptr : &*found;
}

/// Appends the stream that begins at `position` until `bytes` has `enough`. Returns where it got.
Offset UnpackStream(const Input& input, Offset position, const Method& method, std::size_t enough,
  Buffer<char>& bytes)
{
  const std::unique_ptr<Codec> codec = method.Make(false);
  std::string block;
  std::string_view pending;
  auto state = Codec::State::Going;
  while (state == Codec::State::Going && bytes.size() < enough)
  {
    if (pending.empty())
    {
      // Blocks start small, since a file may hold a great many short streams.
      block = input.Peek(position, std::clamp<std::size_t>(2 * block.size(), 256, BlockSize));
      pending = block;
    }
    const std::size_t offered = pending.size();
    const std::size_t had = bytes.size();
    state = codec->Run(pending, bytes, std::min(had + BlockSize, enough), false);
    position += offered - pending.size();
    if (state == Codec::State::Failed)
    {
      throw Error(input.Place(position), ": the ", method.Name, " data is damaged");
    }
    if (state == Codec::State::Going && offered == 0 && bytes.size() == had)
    {
      throw Error(input.Place(position), ": the file ends inside its ", method.Name, " data");
    }
    input.GetContext().Progress(static_cast<double>(position) / static_cast<double>(input.Size()));
  }
  return position;
}
}

Input UnpackStart(const Input& input, std::size_t size)
{
  const Method* method = MethodAt(input, 0);
  if (method == nullptr)
  {
    return input;
  }
  constexpr std::size_t UsualRatio = 8;
  Buffer<char> bytes;
  bytes.Reserve(std::min<Offset>({ size, UsualRatio * input.Size(), limits::UnpackedBytes }));
  for (Offset position = 0; method != nullptr && bytes.size() < size;)
  {
    position = UnpackStream(input, position, *method, size, bytes);
    method = MethodAt(input, position);
  }
  return input.WithBytes(std::move(bytes));
}

Input Unpack(const Input& input)
{
  const std::uint64_t limit = limits::UnpackLimit(input.Size());
  try
  {
    Input content = UnpackStart(input, limit);
    if (content.Size() >= limit)
    {
      throw Error(input.Path(), ": its ", input.Size(), " bytes unpack to the limit of ", limit,
        " or more; if that is right, unpack the file first");
    }
    return content;
  }
  catch (const std::bad_alloc&)
  {
    throw Error(input.Path(), ": it unpacks to more than the memory holds; unpack the file first");
  }
}

std::string WithoutPackedExtension(const std::string& path)
{
  const Method* const method = MethodNamedBy(path);
  return path.substr(0, path.size() - (method != nullptr ? method->Extension.size() : 0));
}

PackedOutput::PackedOutput(Output& file)
  : File(file)
{
  if (const Method* const method = MethodNamedBy(file.Path()))
  {
    this->Packer = method->Make(true);
  }
}

PackedOutput::~PackedOutput() = default;

void PackedOutput::Write(std::string_view bytes)
{
  if (!this->Packer)
  {
    this->File.Write(bytes);
    return;
  }
  for (std::size_t first = 0; first < bytes.size(); first += BlockSize)
  {
    this->Pack(bytes.substr(first, BlockSize), false);
  }
}

void PackedOutput::Finish()
{
  if (this->Packer)
  {
    this->Pack({}, true);
  }
}

void PackedOutput::Pack(std::string_view bytes, bool last)
{
  auto state = Codec::State::Going;
  while (last ? state != Codec::State::Ended : !bytes.empty())
  {
    this->Block.Resize(0);
    state = this->Packer->Run(bytes, this->Block, BlockSize, last);
    if (state == Codec::State::Failed)
    {
      throw Error(this->File.Path(), ": the data could not be compressed");
    }
    this->File.Write({ this->Block.data(), this->Block.size() });
  }
}
}
