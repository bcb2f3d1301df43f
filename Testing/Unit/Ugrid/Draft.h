#ifndef flexmesh_testing_Draft_h
#define flexmesh_testing_Draft_h

#include "Core/Base/Strings.h"
#include "NetCdf/Library.h"

#include <netcdf.h>

#include <variant>

namespace flexmesh::testing
{
/// A netCDF file in the making, written by the library alone.
struct Draft
{
  struct Variable
  {
    nc_type Type;
    std::string Dimensions;
    std::vector<double> Values;
    /// Numbers get the variable's type, except in `scale_factor`.
    std::map<std::string, std::variant<double, std::string>> Attributes = {};
  };

  /// `time` is the record dimension.
  std::map<std::string, std::size_t> Dimensions;
  std::map<std::string, Variable> Variables;

  /// A unit square, and a triangle to the right of it.
  static Draft TwoFaces()
  {
    return { { { "node", 5 }, { "face", 2 }, { "corner", 4 } },
      { { "mesh",
          { NC_INT, "", {},
            { { "cf_role", "mesh_topology" }, { "node_coordinates", "x y" },
              { "face_node_connectivity", "faces" } } } },
        { "x", { NC_DOUBLE, "node", { 0, 1, 1, 0, 2 } } },
        { "y", { NC_DOUBLE, "node", { 0, 0, 1, 1, 0 } } },
        { "faces", { NC_INT, "face corner", { 0, 1, 2, 3, 1, 4, 2, -1 } } } } };
  }

  void SetTimes(const std::vector<double>& times, const std::string& units = "s")
  {
    this->Dimensions["time"] = times.size();
    this->Variables["time"] = { NC_DOUBLE, "time", times, { { "units", units } } };
  }

  std::string Save(const std::string& path, int format = NC_64BIT_OFFSET) const
  {
    const auto check = [&](int status) { netcdf::Check(status, path); };
    int file = 0;
    check(nc_create(path.c_str(), format, &file));
    std::map<std::string, int> ids;
    for (const auto& [name, length] : this->Dimensions)
    {
      check(nc_def_dim(file, name.c_str(), name == "time" ? NC_UNLIMITED : length, &ids[name]));
    }
    std::vector<std::vector<std::size_t>> shapes;
    for (const auto& [name, variable] : this->Variables)
    {
      std::vector<int> along;
      shapes.emplace_back();
      for (const std::string& dimension : SplitWords(variable.Dimensions))
      {
        along.push_back(ids.at(dimension));
        shapes.back().push_back(this->Dimensions.at(dimension));
      }
      int id = 0;
      check(nc_def_var(file, name.c_str(), variable.Type, along.size(), along.data(), &id));
      if (format == NC_NETCDF4 && !along.empty())
      {
        check(nc_def_var_deflate(file, id, 1, 1, 1));
      }
      for (const auto& [key, value] : variable.Attributes)
      {
        const auto* text = std::get_if<std::string>(&value);
        const nc_type type = key == "scale_factor" ? NC_DOUBLE : variable.Type;
        check(text != nullptr
            ? nc_put_att_text(file, id, key.c_str(), text->size(), text->data())
            : nc_put_att_double(file, id, key.c_str(), type, 1, &std::get<double>(value)));
      }
    }
    check(nc_enddef(file));
    int id = 0;
    for (const auto& [name, variable] : this->Variables)
    {
      const std::vector<std::size_t> start(shapes[id].size());
      if (!variable.Values.empty())
      {
        check(
          nc_put_vara_double(file, id, start.data(), shapes[id].data(), variable.Values.data()));
      }
      ++id;
    }
    check(nc_close(file));
    return path;
  }
};
}

#endif
