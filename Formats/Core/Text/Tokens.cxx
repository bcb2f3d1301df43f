#include "Core/Text/Tokens.h"

namespace flexmesh
{
namespace
{
/// With its tokens, this stays in a core's fastest cache.
constexpr std::size_t StretchBytes = 4096;
constexpr std::size_t LongestLine = std::size_t{ 1 } << 30;

void BlankOutComments(char* first, char* last, char mark)
{
  while ((first = static_cast<char*>(std::memchr(first, mark, last - first))) != nullptr)
  {
    char* const end = std::find(first, last, '\n');
    std::fill(std::exchange(first, end), end, ' ');
  }
}
}

std::size_t FindCut(std::string_view text, std::size_t from, Split split)
{
  if (split == Split::Lines || from >= text.size())
  {
    return text.find('\n', from);
  }
  const auto* const found = std::find_if(text.begin() + from, text.end(), IsBlank);
  return found == text.end() ? std::string_view::npos : found - text.begin();
}

Tokens::Tokens(Lines lines, Split split)
  : Text(lines)
  , Cuts(split)
  , Scan(Avx2Scanner() != nullptr ? *Avx2Scanner() : PlainScanner())
{
}

bool Tokens::NextStretch()
{
  this->Text.Skip(this->Size);
  const std::string_view text = this->Text.Remainder();
  this->Size = std::min(FindCut(text, StretchBytes, this->Cuts), text.size() - 1) + 1;
  if (text.empty())
  {
    return false;
  }
  if (this->Size > LongestLine)
  {
    this->LineFrom(0).Fail("expected lines of at most ", LongestLine, " bytes, found more");
  }
  this->CopyStretch();
  this->Reals.Resize(0);

  const std::size_t size = this->Copy.size() - 2 * Margin;
  this->Ends.Resize(size + Margin);
  this->Converted.Resize(size + Margin);
  this->TokenCount =
    this->Scan.Split(this->Copy.data() + Margin, size, this->Ends.data(), this->Converted.data());
  return true;
}

void Tokens::CopyStretch()
{
  const std::string_view stretch = this->Text.Remainder().substr(0, this->Size);
  const std::size_t size = stretch.size() + (stretch.back() == '\n' ? 0 : 1);
  this->Copy.Resize(size + 2 * Margin);
  char* const first = std::fill_n(this->Copy.data(), Margin, ' ');
  std::copy(stretch.begin(), stretch.end(), first);
  first[size - 1] = '\n';
  std::fill_n(first + size, Margin, ' ');
  if (const char mark = this->Text.GetFile().Comment(); mark != '\0')
  {
    BlankOutComments(first, first + size, mark);
  }
}

[[gnu::noinline]] void Tokens::ConvertReals()
{
  this->Reals.Resize(this->TokenCount);
  this->Scan.ToReals(this->Copy.data() + Margin, this->Ends.data(), this->Converted.data(),
    this->TokenCount, this->Reals.data());
}

Line Tokens::LineFrom(std::size_t token) const
{
  const Offset position = this->PositionOf(token);
  return { this->Text.GetFile(), this->Text.Remainder().substr(position - this->Text.Position()),
    position };
}
}
