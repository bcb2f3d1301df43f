#include "LibMesh/Encoder.h"

namespace flexmesh::libmesh
{
namespace
{
void StoreWord(char* bytes, Word value, int width)
{
  if (width == Wide)
  {
    Store(bytes, value, ByteOrder::Big);
  }
  else
  {
    Store(bytes, static_cast<std::int32_t>(value), ByteOrder::Big);
  }
}

/// libMesh reads its wide integers as unsigned ones.
char* PrintWord(char* first, char* last, Word value, int width)
{
  return (width == Wide ? std::to_chars(first, last, static_cast<std::uint64_t>(value))
                        : std::to_chars(first, last, value))
    .ptr;
}

constexpr std::size_t LongestWord = 20;

std::string Encode(Word value, int width, bool binary)
{
  std::string text(LongestWord, '\0');
  if (binary)
  {
    StoreWord(text.data(), value, width);
    return text.substr(0, width);
  }
  return { text.data(), PrintWord(text.data(), text.data() + text.size(), value, width) };
}
}

Encoder::Encoder(Output& file, bool binary)
  : File(file)
  , Binary(binary)
{
}

void Encoder::EndLine(std::string_view comment)
{
  if (!this->Binary)
  {
    this->File.Write(comment.empty() ? "\n" : Concat("\t # ", comment, '\n'));
  }
}

void Encoder::Integer(Word value, int width, std::string_view comment)
{
  this->File.Write(Encode(value, width, this->Binary));
  this->EndLine(comment);
}

void Encoder::String(std::string_view text, std::string_view comment)
{
  if (this->Binary)
  {
    const std::string padding((Narrow - text.size() % Narrow) % Narrow, '\0');
    this->File.Write(Concat(Encode(static_cast<Word>(text.size()), Narrow, true), text, padding));
    return;
  }
  this->File.Write(text);
  this->EndLine(comment);
}

void Encoder::Integers(const std::vector<Word>& values, int width, std::string_view comment)
{
  for (const Word value : values)
  {
    this->File.Write(Encode(value, width, this->Binary) + (this->Binary ? "" : "\t "));
  }
  this->EndLine(comment);
}

void Encoder::Strings(const std::vector<std::string>& texts, std::string_view comment)
{
  for (const std::string& text : texts)
  {
    if (this->Binary)
    {
      this->String(text);
    }
    else
    {
      this->File.Write(text + "\t ");
    }
  }
  this->EndLine(comment);
}

void Encoder::AppendRecord(TextWriter& out, const Word* words, std::size_t count, int width) const
{
  std::array<char, LongestRecord*(LongestWord + 1)> bytes;
  char* next = bytes.data();
  for (std::size_t i = 0; i < count; ++i)
  {
    if (this->Binary)
    {
      StoreWord(next, words[i], width);
      next += width;
    }
    else
    {
      next = PrintWord(next, next + LongestWord, words[i], width);
      *next++ = i + 1 < count ? ' ' : '\n';
    }
  }
  out << std::string_view(bytes.data(), next - bytes.data());
}

void Encoder::Points(const Buffer<double>& xyz)
{
  WriteEach(this->File, xyz.size() / 3,
    [&](TextWriter& out, std::size_t node)
    {
      const double* const point = &xyz[3 * node];
      if (!this->Binary)
      {
        out << point[0] << ' ' << point[1] << ' ' << point[2] << '\n';
        return;
      }
      std::array<char, 3 * sizeof(double)> bytes{};
      for (std::size_t axis = 0; axis < 3; ++axis)
      {
        Store(&bytes[axis * sizeof(double)], point[axis], ByteOrder::Big);
      }
      out << std::string_view(bytes.data(), bytes.size());
    });
}
}
