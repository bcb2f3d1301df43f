#ifndef flexmesh_libmesh_Stream_h
#define flexmesh_libmesh_Stream_h

#include "Core/Base/Threads.h"
#include "Core/Files/Input.h"
#include "Core/Model/Selection.h"

namespace flexmesh::libmesh
{
/// An integer of any width, in two's complement.
using Word = std::int64_t;

/// The bytes of most counts in XDR, which has nothing narrower.
constexpr int Narrow = 4;
constexpr int Wide = 8;

/// The integers in a stretch of the file.
struct WordBlock
{
  const Word* Words;
  std::size_t Count;
  /// Where the word with this position ends.
  std::function<Offset(std::size_t)> EndOf;
  /// The text after the last word, if that is no integer, and where it stands.
  std::string_view Obstacle;
  Offset ObstacleAt;
};

/**
 * The items of a libMesh file, which are the same in text (XDA) and in binary (XDR). A `width` is
 * the number of bytes in XDR, and `what` names the item for messages.
 */
class Stream
{
public:
  /// Tells the two forms apart by content, since real .xdr files may hold text.
  static std::unique_ptr<Stream> Open(const Input& unpacked);

  virtual ~Stream() = default;

  virtual bool IsBinary() const = 0;
  virtual Word Integer(int width, const char* what) = 0;
  virtual std::string String(const char* what) = 0;

  /// Lists without a count in front.
  virtual std::vector<Word> Integers(std::size_t count, int width, const char* what) = 0;
  virtual std::vector<std::string> Strings(std::size_t count, const char* what) = 0;
  virtual Buffer<double> Reals(std::size_t count, int width, const char* what) = 0;
  virtual void SkipReals(std::size_t count, const char* what) = 0;

  /// Hands all further integers to `take`, on several threads, until a task is the last.
  virtual void ForEachBlock(
    int width, const std::function<void(const WordBlock&, Task&)>& take) = 0;

  /// The most numbers that the rest of the file could hold.
  virtual std::uint64_t Room(int width) const = 0;
  virtual bool AtEnd() = 0;
  virtual Offset Position() const = 0;
  virtual void Seek(Offset position) = 0;
  virtual std::string Place(Offset position) const = 0;
  virtual const Input& Bytes() const = 0;

  /// An integer that counts things of which each takes at least one more number.
  Index Count(int width, const char* what);
  std::vector<Word> IntegerVector(int width, const char* what);
  std::vector<std::string> StringVector(const char* what);

  /// Throws unless the rest of the file could hold `count` items of `numbers` each.
  void Require(std::uint64_t count, std::size_t numbers, int width, const char* what) const;

  /// Warns if the text stops right after a digit, where it may have been cut.
  void WarnIfOpenEnded() const;

  /// Throws an Error at the single item that was read last.
  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... cause) const
  {
    throw Error(this->Place(this->Last), ": ", cause...);
  }

protected:
  Offset Last = 0;
};

std::unique_ptr<Stream> MakeTextStream(const Input& input);
std::unique_ptr<Stream> MakeXdrStream(const Input& input);
}

#endif
