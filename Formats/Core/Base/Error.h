#ifndef flexmesh_Error_h
#define flexmesh_Error_h

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace flexmesh
{
namespace detail
{
void AppendNumber(std::string& text, std::int64_t value);
void AppendNumber(std::string& text, std::uint64_t value);
void AppendNumber(std::string& text, double value);

template <typename T>
void Append(std::string& text, const T& value)
{
  if constexpr (std::is_floating_point_v<T>)
  {
    AppendNumber(text, static_cast<double>(value));
  }
  else if constexpr (std::is_integral_v<T> && !std::is_same_v<T, char>)
  {
    using Widest = std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>;
    AppendNumber(text, static_cast<Widest>(value));
  }
  else
  {
    text += value;
  }
}
}

/// Joins texts and numbers, whatever the locale.
template <typename... Parts>
std::string Concat(const Parts&... parts)
{
  std::string text;
  (detail::Append(text, parts), ...);
  return text;
}

/// Text from a file, made fit for a message: in quotes, on one line, and not too long.
std::string Quote(std::string_view text);

/// The quoted names, parted by commas.
std::string QuoteAll(const std::vector<std::string>& names);

/// A refusal. Its message gives the file, the place, what was found and what was expected.
class Error : public std::runtime_error
{
public:
  template <typename... Parts>
  explicit Error(std::string_view first, const Parts&... rest)
    : std::runtime_error(Concat(first, rest...))
  {
  }
};
}

#endif
