#include <cmath>
#include <optional>

#include "fixed_point.h"

namespace {

struct Case {
    int decimation, shift, channels, samples;
};

// Loads each filter in turn, as the board runs. Every sample sent must be the model's, the very first too, and the
// timestamps must bear one relation to the ADC's cycles whatever the filter's delay.
void compare(Board &board, const std::vector<Case> &cases) {
    Fixed_point::Input adc = noise(board.is.adc_bits);
    board.drive = [&](int64_t n, Pins &pins) { pins.adc[0] = adc(n, 0), pins.adc[1] = adc(n, 1); };
    int64_t origin = board.await_adc();
    double period_ns = 1e9 / board.is.adc_hz;
    std::optional<double> origin_ns;
    long compared = 0, saturated = 0;
    for (const Case &wanted : cases) {
        Fixed_point filter = random_filter(board, wanted.decimation, wanted.shift);
        board.set(TUNE_REG_CHANNELS, wanted.channels);
        board.set(TUNE_REG_FRAME_SAMPLES, 101);
        board.load(filter.decimation, filter.shift, filter.h);
        take_frames(board);
        board.set(TUNE_REG_ENABLE, 1);
        board.run(int64_t(board.is.taps + 130 + wanted.samples) * filter.decimation);
        board.set(TUNE_REG_ENABLE, 0);
        std::vector<Frame> frames = take_frames(board);
        CHECK(!frames.empty() && frames[0].has(TUNE_FRAME_FLAG_DISCONTINUITY));

        int64_t first = filter.centre_of(frames[0], adc, origin + std::llround(frames[0].time_ns / period_ns), 80);
        for (const Frame &frame : frames) {
            CHECK(frame.channels == wanted.channels && frame.samples == 101);
            CHECK(std::abs(frame.rate_hz - double(board.is.adc_hz) / filter.decimation) < 1e-6);
            int64_t centre = first + int64_t(frame.index - frames[0].index) * filter.decimation;
            origin_ns = origin_ns.value_or(centre * period_ns - frame.time_ns);
            CHECK(std::abs(centre * period_ns - frame.time_ns - *origin_ns) < 1.01);
            uint32_t clipped = 0;
            for (int i = 0; i < frame.samples * frame.channels; i++) {
                int channel = i % frame.channels;
                int64_t exact = filter.unbounded(adc, centre + filter.delay() + i / frame.channels * filter.decimation,
                                                 channel);
                CHECK(frame.values[i] == std::clamp<int64_t>(exact, INT16_MIN, INT16_MAX));
                clipped |= (exact != frame.values[i]) << channel;
                saturated += exact != frame.values[i];
                compared++;
            }
            CHECK((frame.flags & 3) == clipped);
        }
    }
    CHECK(saturated > 0 && saturated < compared / 4);
    std::printf("    %ld samples equal the model's; %ld of them saturate\n", compared, saturated);
}

}  // namespace

BENCH(the_decimator_equals_the_model) {
    Board board(full_model(1), 1);
    compare(board, {{40, 21, 2, 5000}, {7, 19, 1, 2000}, {512, 31, 2, 101}, {33, 20, 2, 1000}});
}

BENCH(so_does_that_of_a_14_bit_adc_from_the_least_decimation) {
    Board board(small_model(2), 2);
    compare(board, {{4, 17, 2, 20000}, {5, 16, 1, 5000}, {511, 21, 2, 300}});
}

BENCH(so_does_that_of_one_channel) {
    Board board(slow_model(3), 3);
    compare(board, {{4, 16, 1, 3000}, {9, 17, 1, 1000}});
}

BENCH(one_clipped_adc_sample_marks_every_output_that_it_reaches) {
    Board board(small_model(4), 4);
    for (int decimation : {4, 40}) {
        Fixed_point filter{decimation, 15, std::vector<int16_t>(board.is.taps * decimation, 100)};
        board.await_adc();
        board.load(decimation, filter.shift, filter.h);
        board.set(TUNE_REG_FRAME_SAMPLES, 1);
        board.run(100 * decimation);
        for (int trial = 0; trial < 16; trial++) {
            int channel = trial & 1;
            int64_t at = board.cycle + 100 + int64_t(board.random() % decimation);
            int16_t code = trial & 2 ? INT16_MAX : INT16_MIN;
            board.drive = [=](int64_t n, Pins &pins) { pins.adc[channel] = n == at ? code : 0; };
            board.set(TUNE_REG_FRAME_SAMPLES, 1);
            board.set(TUNE_REG_ENABLE, 1);
            board.run(200 + (board.is.taps + 8) * decimation);
            board.set(TUNE_REG_FRAME_SAMPLES, 500);
            board.run(20000);
            board.set(TUNE_REG_FRAME_SAMPLES, 1);
            board.set(TUNE_REG_ENABLE, 0);
            board.run(20000);
            int reached = 0, marked = 0;
            for (const Frame &frame : take_frames(board)) {
                CHECK(!frame.has(1 << (1 - channel)));
                CHECK(frame.at(0, channel) == 0 || frame.has(1 << channel));
                reached += frame.at(0, channel) != 0;
                marked += frame.has(1 << channel);
            }
            CHECK(reached == board.is.taps && marked <= reached + 2);
        }
    }
}
