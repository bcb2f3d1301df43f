#ifndef flexmesh_libmesh_Records_h
#define flexmesh_libmesh_Records_h

#include "LibMesh/Stream.h"

/**
 * @file
 * Reads a run of records of integers on several threads. Where a record begins depends on all those
 * before it, so each block is decoded alone, walked in the file's order, and parsed alone again.
 */
namespace flexmesh::libmesh
{
/// What a record's parser throws. The place in the file is added to it.
struct BadRecord : Error
{
  using Error::Error;
};

[[noreturn]] void FailOutOfRange(Word value, Word bound, const char* what);
[[noreturn]] void FailAsId(Word value, const char* what);

/// A number from 0 up to, but without, `bound`.
inline Index Below(Word value, Word bound, const char* what)
{
  if (static_cast<std::uint64_t>(value) >= static_cast<std::uint64_t>(bound))
  {
    FailOutOfRange(value, bound, what);
  }
  return static_cast<Index>(value);
}

/// An id of 32 bits, which may have been written unsigned.
inline std::int32_t ToId(Word value, const char* what)
{
  if (value < INT32_MIN || value > Word{ UINT32_MAX })
  {
    FailAsId(value, what);
  }
  return static_cast<std::int32_t>(value);
}

namespace detail
{
/// The whole records in some words, from record `First` on.
struct Stretch
{
  std::size_t First = 0;
  std::size_t Records = 0;
  std::size_t Words = 0;
  /// Why the record after them cannot be measured; empty if it can.
  std::string Fault;
};

using Walker =
  std::function<Stretch(std::size_t first, std::size_t last, const Word*, std::size_t)>;

/// Moves the pointer past each record that it has parsed.
using Parser = std::function<void(const Stretch&, const Word*&)>;

void ReadRecords(Stream& stream, std::size_t count, int width, const char* what, const Walker& walk,
  const Parser& parse);
}

/// `measure(index, firstWord)` is called in order, perhaps twice for a record, and returns its
/// number of words. `parse(index, words)` is called on any thread, and returns that number too.
/// Both are copied for each block, so that what they hold by value can stay in registers.
template <typename Measure, typename Parse>
void ReadRecords(
  Stream& stream, std::size_t count, int width, const char* what, Measure measure, Parse parse)
{
  const auto walk = [&](std::size_t first, std::size_t last, const Word* words, std::size_t size)
  {
    std::size_t index = first;
    std::size_t used = 0;
    std::string fault;
    Measure lengthOf = measure;
    try
    {
      for (; index < last && used < size; ++index)
      {
        const std::size_t length = lengthOf(index, words[used]);
        if (length > size - used)
        {
          break;
        }
        used += length;
      }
    }
    catch (const BadRecord& bad)
    {
      fault = bad.what();
    }
    return detail::Stretch{ first, index - first, used, fault };
  };
  detail::ReadRecords(stream, count, width, what, walk,
    [&](const detail::Stretch& stretch, const Word*& words)
    {
      const Parse take = parse;
      const std::size_t last = stretch.First + stretch.Records;
      for (std::size_t index = stretch.First; index < last; ++index)
      {
        words += take(index, words);
      }
    });
}

/// Records of `length` words each, which `parse(words)` turns into one T.
template <typename T, typename Parse>
Buffer<T> ReadRows(
  Stream& stream, std::size_t count, std::size_t length, int width, const char* what, Parse parse)
{
  stream.Require(count, length, width, what);
  Buffer<T> rows(count);
  ReadRecords(
    stream, count, width, what, [&](std::size_t, Word) { return length; },
    [&](std::size_t index, const Word* words)
    {
      rows[index] = parse(words);
      return length;
    });
  return rows;
}

Buffer<Word> ReadWords(Stream& stream, std::size_t count, int width, const char* what);
}

#endif
