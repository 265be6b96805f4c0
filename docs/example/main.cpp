#include <core/mpcc.h>

#include <iostream>

int main() {
    try {
        const mpcc::Model model(mpcc::readMpcc("minimize (x - 1.5)^2 + (y - 0.8)^2; 0 <= x perp y >= 0; start x = 2"));
        const mpcc::Run run = mpcc::solve(model);
        std::cout << nameOf(run.status) << " at f = " << run.objective;
        if (run.verdict) std::cout << ", class " << run.verdict->label();
        std::cout << "\n";
    } catch (const mpcc::InputError& error) {
        std::cerr << mpcc::headline(error.diagnostic(), "problem") << "\n";
        return 2;
    }
}
