// The decimator's fixed-point model: the contract's formula, as a plain convolution.
#pragma once

#include <algorithm>

#include "frames.h"

struct Fixed_point {
    using Input = std::function<int16_t(int64_t cycle, int channel)>;

    int decimation, shift;
    std::vector<int16_t> h;

    // The output whose newest input is that of cycle n, before it is saturated.
    int64_t unbounded(const Input &adc, int64_t n, int channel) const {
        int64_t sum = 0;
        for (size_t i = 0; i < h.size(); i++) {
            sum += int64_t(h[i]) * adc(n - int64_t(i), channel);
        }
        return (2 * sum + (int64_t(1) << shift)) >> (shift + 1);
    }

    int16_t output(const Input &adc, int64_t n, int channel) const {
        return int16_t(std::clamp<int64_t>(unbounded(adc, n, channel), INT16_MIN, INT16_MAX));
    }

    int64_t delay() const { return int64_t(h.size()) / 2; }

    // The cycle, near `guess`, on which the frame's first sample is centred.
    int64_t centre_of(const Frame &frame, const Input &adc, int64_t guess, int reach) const {
        for (int64_t centre = guess - reach; centre <= guess + reach; centre++) {
            int equal = 0;
            while (equal < 8 && frame.at(equal, 0) == output(adc, centre + delay() + equal * decimation, 0)) {
                equal++;
            }
            if (equal == 8) {
                return centre;
            }
        }
        CHECK(!"the frame matches the model anywhere");
    }
};

// White noise over all but the extreme codes of an ADC of so many bits, as a function of the cycle.
inline Fixed_point::Input noise(int bits) {
    return [bits](int64_t cycle, int channel) {
        uint64_t mixed = uint64_t(2 * cycle + channel) * 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
        int most = (1 << (bits - 1)) - 2;
        return int16_t(std::clamp(int(int64_t(mixed) >> (64 - bits)), -most, most) * (1 << (16 - bits)));
    };
}

inline Fixed_point random_filter(Board &board, int decimation, int shift) {
    Fixed_point filter{decimation, shift, std::vector<int16_t>(board.is.taps * decimation)};
    std::generate(filter.h.begin(), filter.h.end(), [&] { return int16_t(board.random()); });
    return filter;
}
