#ifndef flexmesh_TextWriter_h
#define flexmesh_TextWriter_h

#include "Core/Base/Buffer.h"
#include "Core/Files/Output.h"

#include <charconv>

namespace flexmesh
{
/// Collects text. Numbers get the fewest digits that read back exactly, whatever the locale.
class TextWriter
{
public:
  template <typename T>
  TextWriter& operator<<(const T& value)
  {
    if constexpr (std::is_same_v<T, char>)
    {
      this->Text.Append(value);
    }
    else if constexpr (std::is_arithmetic_v<T>)
    {
      constexpr std::size_t Longest = 32;
      this->Text.Resize(this->Text.size() + Longest);
      char* const end = std::to_chars(this->Text.end() - Longest, this->Text.end(), value).ptr;
      this->Text.Resize(end - this->Text.data());
    }
    else
    {
      const std::string_view text(value);
      this->Text.Append(text.data(), text.size());
    }
    return *this;
  }

  std::string_view View() const { return { this->Text.data(), this->Text.size() }; }
  void Clear() { this->Text.Resize(0); }

private:
  Buffer<char> Text;
};

namespace detail
{
void WriteRuns(std::size_t count,
  const std::function<void(TextWriter&, std::size_t, std::size_t)>& format,
  const std::function<void(std::string_view)>& write);
}

/// Calls `format(TextWriter&, index)` for each index below `count`, on several threads, and hands
/// the text to `output.Write()` in order.
template <typename Destination, typename Format>
void WriteEach(Destination& output, std::size_t count, Format format)
{
  detail::WriteRuns(
    count,
    [&](TextWriter& text, std::size_t begin, std::size_t end)
    {
      for (std::size_t index = begin; index < end; ++index)
      {
        format(text, index);
      }
    },
    [&](std::string_view text) { output.Write(text); });
}
}

#endif
