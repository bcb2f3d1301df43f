#ifndef flexmesh_Numbers_h
#define flexmesh_Numbers_h

#include <cstdint>
#include <optional>
#include <string_view>

/// Numbers in text, whatever the locale. A leading + and Fortran's exponents are accepted.
namespace flexmesh
{

/// These read a number from `first` on, and return its end; null if there is none.
const char* ScanReal(const char* first, const char* last, double& value);

const char* ScanInteger(const char* first, const char* last, std::int64_t& value);

/// Nothing unless the whole text, blanks aside, is one number.
std::optional<double> ParseReal(std::string_view text);
std::optional<std::int64_t> ParseInteger(std::string_view text);
}

#endif
