// Runs the benches whose names contain the argument, or all.
#include "check.h"

int main(int count, char **arguments) {
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    int ran = 0;
    for (const auto &[name, run] : benches) {
        if (count < 2 || name.find(arguments[1]) != std::string::npos) {
            std::printf("%s\n", name.c_str());
            run();
            ran++;
        }
    }
    CHECK(ran > 0);
    std::printf("%d benches passed\n", ran);
}
