// Reads the stream by the contract, and forgives nothing: no byte may be out of place.
#pragma once

#include "board.h"

struct Frame {
    uint32_t flags, sequence, token, cycle_id;
    int channels, samples;
    uint64_t index;
    int64_t time_ns;
    double rate_hz, f0_hz, slope_hz_per_s;
    bool tlast;
    std::vector<int16_t> values;

    bool has(uint32_t flag) const { return flags & flag; }
    int16_t at(int sample, int channel) const { return values[sample * channels + channel]; }
};

// Takes the whole frames out of the board's stream.
std::vector<Frame> take_frames(Board &board);

// Starts the test pattern, which needs no filter, and returns the cycle at which the board's time was 0.
int64_t start_pattern(Board &board, int decimation);

void check_pattern(const Frame &frame);
