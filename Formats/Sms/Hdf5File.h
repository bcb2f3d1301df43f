#ifndef flexmesh_sms_Hdf5File_h
#define flexmesh_sms_Hdf5File_h

#include "Core/Base/LibraryLock.h"
#include "Core/Files/Input.h"
#include "Core/Model/Values.h"

#include <hdf5.h>

#include <optional>

namespace flexmesh::sms
{
/**
 * The numeric datasets and the attributes of an HDF5 file, by their paths. Links and storage that
 * lead out of the file are not followed.
 *
 * It holds the library's lock and keeps its error printing off, so open one for a single job. That
 * also leaves the file free for a model that is still writing it.
 */
class Hdf5File
{
public:
  using Shape = std::vector<std::uint64_t>;

  explicit Hdf5File(const Input& input);

  /// The paths of all groups and datasets, without the first slash. Each group is sorted by name.
  std::vector<std::string> ListPaths() const;

  bool IsDataset(const std::string& path) const;
  Shape ShapeOf(const std::string& dataset) const;

  /// The numbers of a block, as floats if they are stored so, bytes likewise, and else as doubles.
  Values Read(const std::string& dataset, const Shape& start, const Shape& count) const;

  /// An attribute that is one text or one number; nothing if it is absent or empty.
  std::optional<std::string> ReadAttribute(const std::string& path, const char* name) const;

  /// "file: dataset", to start a message with.
  std::string Place(const std::string& path) const;

private:
  class Handle
  {
  public:
    Handle(hid_t id, herr_t (*close)(hid_t));
    ~Handle();
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    operator hid_t() const { return this->Identifier; } // NOLINT(google-explicit-constructor)

  private:
    hid_t Identifier;
    herr_t (*Close)(hid_t);
  };

  class Silence
  {
  public:
    Silence();
    ~Silence();
    Silence(const Silence&) = delete;
    Silence& operator=(const Silence&) = delete;

  private:
    H5E_auto2_t Printer = nullptr;
    void* Data = nullptr;
  };

  static hid_t Open(const std::string& path);
  void Require(bool succeeded, const std::string& path, const char* expected) const;
  void CheckStorage(hid_t dataset, const std::string& path) const;

  Input Source;
  LibraryLock Lock;
  Silence Quiet;
  Handle File;
};
}

#endif
