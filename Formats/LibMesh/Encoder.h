#ifndef flexmesh_libmesh_Encoder_h
#define flexmesh_libmesh_Encoder_h

#include "Core/Files/Compression.h"
#include "Core/Text/TextWriter.h"
#include "LibMesh/ElementTypes.h"
#include "LibMesh/Stream.h"

#include <array>

namespace flexmesh::libmesh
{
/// Writes the items that a Stream reads, as text or as XDR. Only text has the comments.
class Encoder
{
public:
  Encoder(Output& file, bool binary);

  void Integer(Word value, int width, std::string_view comment);
  void String(std::string_view text, std::string_view comment = {});

  /// Lists without a count in front.
  void Integers(const std::vector<Word>& values, int width, std::string_view comment);
  void Strings(const std::vector<std::string>& texts, std::string_view comment);

  /// `fill(index, words)` is called on several threads, and returns the end of its words.
  template <typename Fill>
  void Records(std::size_t count, int width, Fill fill)
  {
    WriteEach(this->File, count,
      [&](TextWriter& out, std::size_t index)
      {
        std::array<Word, LongestRecord> words;
        this->AppendRecord(out, words.data(), fill(index, words.data()) - words.data(), width);
      });
  }

  void Points(const Buffer<double>& xyz);
  void Finish() { this->File.Finish(); }

private:
  static constexpr std::size_t LongestRecord = MostNodes + 2;

  void AppendRecord(TextWriter& out, const Word* words, std::size_t count, int width) const;
  void EndLine(std::string_view comment);

  PackedOutput File;
  bool Binary;
};
}

#endif
