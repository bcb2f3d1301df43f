#ifndef flexmesh_Output_h
#define flexmesh_Output_h

#include "Core/Base/Context.h"
#include "Core/Base/Error.h"
#include "Core/Files/ByteOrder.h"

#include <algorithm>
#include <deque>
#include <future>

namespace flexmesh
{
/// A buffered file of a Transaction.
class Output
{
public:
  Output(std::string path, std::string staged);

  /// The name that the file will have.
  const std::string& Path() const { return this->FinalPath; }

  /// Where it is until then, for a library that opens files itself.
  const std::string& StagedPath() const { return this->Staged; }

  std::uint64_t Position() const { return this->Flushed + this->Pending.size(); }

  void Write(std::string_view bytes);

  template <typename T>
  void WriteValue(T value, ByteOrder order)
  {
    value = Reorder(value, order);
    this->Write({ reinterpret_cast<const char*>(&value), sizeof(T) });
  }

  template <typename T>
  void WriteArray(const T* values, std::size_t count, ByteOrder order)
  {
    if (order == ByteOrder::Native)
    {
      this->Write({ reinterpret_cast<const char*>(values), count * sizeof(T) });
      return;
    }
    std::for_each(values, values + count, [&](T value) { this->WriteValue(value, order); });
  }

  /// Replaces bytes that were written before.
  void Overwrite(std::uint64_t position, std::string_view bytes);

  void Flush();

private:
  /// Hands the pending bytes to another thread, so that the next can be made meanwhile.
  void Send();
  void Put(std::uint64_t position, std::string_view bytes) const;

  std::string FinalPath;
  std::string Staged;
  std::string Pending;
  std::uint64_t Flushed = 0;
  std::string Sent;
  /// The last member, so that it is waited for before the others go.
  std::future<void> Sending;
};

/// Files that appear whole or not at all. They are written under other names, and take their own
/// in Commit(); without that they are removed, and what was there before stays.
class Transaction
{
public:
  explicit Transaction(Context& context);
  ~Transaction();
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  Context& GetContext() const { return this->Owner; }

  Output& Create(const std::string& path);
  void Commit();

private:
  Context& Owner;
  std::deque<Output> Files;
};
}

#endif
