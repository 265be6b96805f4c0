#include "tests/ampl_library/ampl_library.h"

#include <cstdint>
#include <memory>

#define NO_STDIO1
#include <ampl-netlib-solvers/asl.h>

namespace mpcc::test::asl {
namespace {

/// The library's macros expect a pointer named asl.
struct Reader {
    explicit Reader(const std::string& stub)
        : asl(ASL_alloc(ASL_read_fg)), file(jac0dim(stub.c_str(), static_cast<ftnlen>(stub.size()))) {}
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;
    ~Reader() { ASL_free(&asl); }

    ASL* asl;
    FILE* file;
};

} // namespace

std::vector<Function> evaluate(const std::string& stub, Vector point) {
    const Reader reader(stub);
    ASL* asl = reader.asl;
    fg_read(reader.file, 0);
    std::vector<Function> functions(n_con + n_obj, {0, Vector(n_var)});
    for (int i = 0; i < n_con; ++i) {
        functions[i].value = conival(i, point.data(), nullptr);
        congrd(i, point.data(), functions[i].gradient.data(), nullptr);
    }
    for (int i = 0; i < n_obj; ++i) {
        functions[n_con + i].value = objval(i, point.data(), nullptr);
        objgrd(i, point.data(), functions[n_con + i].gradient.data(), nullptr);
    }
    return functions;
}

void writeBinary(const std::string& stub, const std::string& newStub) {
    const Reader reader(stub);
    ASL* asl = reader.asl;
    want_xpi0 = 3; // keep the start and the duals
    fg_wread(reader.file, 0);
    fg_write(newStub.c_str(), nullptr, ASL_write_binary);
}

Solution readSolution(const std::string& stub) {
    const Reader reader(stub);
    ASL* asl = reader.asl;
    fg_read(reader.file, 0);
    double* values = nullptr;
    double* duals = nullptr;
    const std::unique_ptr<char, decltype(&std::free)> message(read_soln(&values, &duals), std::free);
    if (!message) return {};
    Solution solution{message.get(), Vector(values, values + (values != nullptr ? n_var : 0)),
                      Vector(duals, duals + (duals != nullptr ? n_con : 0)), solve_result_num};
    std::free(values);
    std::free(duals);
    return solution;
}

} // namespace mpcc::test::asl
