#include "Delphin/Hash.h"

#include "Core/Text/TextFile.h"
#include "Delphin/Signature.h"

#include <utility>

namespace flexmesh::delphin
{
namespace
{
class SuperFastHash
{
public:
  explicit SuperFastHash(std::uint64_t size)
    : Hash(static_cast<std::uint32_t>(size))
  {
  }

  void Add(std::string_view bytes)
  {
    if (!this->Tail.empty())
    {
      const std::string_view completion = bytes.substr(0, Group - this->Tail.size());
      bytes.remove_prefix(completion.size());
      this->Tail = std::string(this->AddGroups(this->Tail.append(completion)));
    }
    this->Tail += this->AddGroups(bytes);
  }

  std::uint32_t Finish() const
  {
    std::uint32_t hash = this->Hash;
    const auto mix = [&hash](int left, std::uint32_t more, int right)
    {
      hash ^= (hash << left) ^ more;
      hash += hash >> right;
    };
    const char* const tail = this->Tail.data();
    switch (this->Tail.size())
    {
      case 3:
        hash += Word(tail);
        mix(16, SignedByte(tail + 2) << 18, 11);
        break;
      case 2:
        hash += Word(tail);
        mix(11, 0, 17);
        break;
      case 1:
        hash += SignedByte(tail);
        mix(10, 0, 1);
        break;
      default:
        break;
    }
    mix(3, 0, 5);
    mix(4, 0, 17);
    mix(25, 0, 6);
    return hash;
  }

private:
  static constexpr std::size_t Group = 4;

  static std::uint32_t Word(const char* bytes) { return Load<std::uint16_t>(bytes, Order); }

  static std::uint32_t SignedByte(const char* byte)
  {
    return static_cast<std::uint32_t>(Load<std::int8_t>(byte, Order));
  }

  /// Keeps the compiler from regrouping the operations on either side.
  static std::uint32_t Fence(std::uint32_t value)
  {
    asm("" : "+r"(value));
    return value;
  }

  /// Returns the bytes after the last whole group.
  std::string_view AddGroups(std::string_view bytes)
  {
    // The last sum of a round is put off to the next, where the processor need not wait for it.
    std::uint32_t hash = this->Hash;
    std::uint32_t owed = 0;
    for (; bytes.size() >= Group; bytes.remove_prefix(Group))
    {
      const std::uint32_t sum = Fence(hash + Word(bytes.data())) + owed;
      hash = Fence(sum ^ Word(bytes.data() + 2) << 11) ^ sum << 16;
      owed = hash >> 11;
    }
    this->Hash = hash + owed;
    return bytes;
  }

  std::uint32_t Hash;
  std::string Tail;
};

/// Leaves out each CR before an LF among the first `size` bytes, and returns how many remain.
std::size_t DropCarriageReturns(Buffer<char>& block, std::size_t size)
{
  std::size_t kept = std::min(std::string_view(block.data(), size).find('\r'), size);
  for (std::size_t at = kept; at < size; ++at)
  {
    const bool endsLine = block[at] == '\r' && at + 1 < block.size() && block[at + 1] == '\n';
    block[kept] = block[at];
    kept += endsLine ? 0 : 1;
  }
  return kept;
}

/// Hashes the bytes on the premise that `size` of them count, and sets it to how many did.
std::uint32_t HashBytes(const Input& input, Offset begin, bool isText, std::uint64_t& size)
{
  constexpr std::size_t BlockSize = std::size_t{ 256 } << 10;
  SuperFastHash hash(std::exchange(size, 0));
  Buffer<char> block;
  for (Offset first = begin; first < input.Size(); first += BlockSize)
  {
    block.Resize(std::min<Offset>(BlockSize + 1, input.Size() - first));
    input.Read(first, block.size(), block.data());
    const std::size_t own = std::min(block.size(), BlockSize);
    const std::size_t kept = isText ? DropCarriageReturns(block, own) : own;
    hash.Add({ block.data(), kept });
    size += kept;
  }
  return hash.Finish();
}
}

std::uint32_t HashGeometry(const Input& input)
{
  if (ReadSignature(input).IsBinary)
  {
    std::uint64_t size = input.Size() - SignatureSize;
    return HashBytes(input, SignatureSize, false, size);
  }
  const TextFile text(input);
  const Offset begin = std::min(text.Begin() + SignatureSize, text.End());
  // The hash starts from the number of bytes, so a file with CR LF takes a second pass.
  std::uint64_t size = text.End() - begin;
  const std::uint32_t hash = HashBytes(text.Bytes(), begin, true, size);
  return size == text.End() - begin ? hash : HashBytes(text.Bytes(), begin, true, size);
}
}
