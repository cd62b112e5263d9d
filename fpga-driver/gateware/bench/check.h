// The benches' assertions, and their list.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#define CHECK(condition)                                                             \
    do {                                                                             \
        if (!(condition)) {                                                          \
            std::printf("FAILED %s:%d: %s\n", __FILE__, __LINE__, #condition);       \
            std::exit(1);                                                            \
        }                                                                            \
    } while (false)

inline std::vector<std::pair<std::string, void (*)()>> benches;

#define BENCH(name)                                                                  \
    static void name();                                                              \
    static const bool name##_listed = (benches.emplace_back(#name, name), true);     \
    static void name()
