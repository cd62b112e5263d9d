#include <cmath>

#include "fixed_point.h"

BENCH(registers_answer_without_an_adc_clock) {
    Board board(small_model(1), 1);
    board.adc_running = false;
    board.run_seconds(0.0025);
    CHECK(board.get(TUNE_REG_ID) == TUNE_REG_ID_VALUE && board.get(TUNE_REG_VERSION) == 0x10001);
    CHECK(board.get(TUNE_REG_FEATURES) == (TUNE_REG_FEATURE_UNFRAMED | TUNE_REG_FEATURE_TEST_PATTERN |
                                           TUNE_REG_FEATURE_FILTER | TUNE_REG_FEATURE_STATUS | TUNE_REG_FEATURE_PPS));
    CHECK(board.get(TUNE_REG_ADC_CHANNELS) == 2 && board.get(TUNE_REG_FILTER_TAPS) == 8);
    CHECK(board.get(TUNE_REG_FILTER_RATE_HZ) == 250'000'000);
    for (uint32_t zero : {TUNE_REG_BAND_LOW_HZ, TUNE_REG_BAND_HIGH_HZ, TUNE_REG_OVERFLOWS, TUNE_REG_STATUS,
                          TUNE_REG_ENABLE, TUNE_REG_FRAME_SAMPLES, TUNE_REG_TOKEN, TUNE_REG_CONTROL,
                          TUNE_REG_ADC_RATE_HZ, TUNE_REG_FILTER_COUNT, 0x3C, 0x800, 0xFFC}) {
        CHECK(board.get(zero) == 0);
    }
    auto after = [&](uint32_t address, uint32_t value) { return board.set(address, value), board.get(address); };
    CHECK(after(TUNE_REG_TOKEN, 0x89ABCDEF) == 0x89ABCDEF && after(TUNE_REG_ID, 1) == TUNE_REG_ID_VALUE);
    board.set(TUNE_REG_TOKEN, 5, 0x3);
    board.set(0x800 + TUNE_REG_TOKEN, 5);
    CHECK(board.get(TUNE_REG_TOKEN) == 0x89ABCDEF);
    CHECK(after(TUNE_REG_DECIMATION, 0) == board.get(TUNE_REG_FILTER_MIN_DECIMATION));
    CHECK(after(TUNE_REG_DECIMATION, 0x10028) == board.get(TUNE_REG_FILTER_MAX_DECIMATION));
    CHECK(after(TUNE_REG_CHANNELS, 0) == 1 && after(TUNE_REG_CHANNELS, 9) == 2);
    CHECK(after(TUNE_REG_FRAME_SAMPLES, 1 << 20) == TUNE_FRAME_MAX_SAMPLES);

    board.load(10, 20, random_filter(board, 10, 20).h);
    board.set(TUNE_REG_ENABLE, 1);
    board.adc_running = true;
    board.await_adc();
    CHECK(std::abs(board.get(TUNE_REG_ADC_RATE_HZ) / 250e6 * 0.99871 - 1) < 2e-4);
    board.run(80'000);
    CHECK(take_frames(board).at(0).token == 0x89ABCDEF);
}

BENCH(only_a_whole_filter_states_a_band_and_sends_samples) {
    Board board(small_model(2), 2);
    board.await_adc();
    board.set(TUNE_REG_FRAME_SAMPLES, 100);
    board.set(TUNE_REG_ENABLE, 1);
    auto works = [&] {
        board.run(3000);
        take_frames(board);
        board.run(3000);
        bool sends = !take_frames(board).empty();
        CHECK(board.get(TUNE_REG_BAND_LOW_HZ) == (sends ? 1000 : 0));
        CHECK(board.get(TUNE_REG_BAND_HIGH_HZ) == (sends ? 2000 : 0));
        return sends;
    };
    auto load = [&] {
        board.set(TUNE_REG_FILTER_LOW_HZ, 1000);
        board.set(TUNE_REG_FILTER_HIGH_HZ, 2000);
        board.load(10, 20, random_filter(board, 10, 20).h);
    };
    CHECK(!works());
    for (uint32_t setting : {TUNE_REG_DECIMATION, TUNE_REG_FILTER_SHIFT, TUNE_REG_FILTER_LOW_HZ, TUNE_REG_FILTER_HIGH_HZ}) {
        load();
        board.set(setting, board.get(setting));
        board.set(TUNE_REG_FILTER_DATA, 80 << 16);
        CHECK(works() && board.get(TUNE_REG_FILTER_COUNT) == 80);
        board.set(setting, board.get(setting) + 1);
        CHECK(!works());
    }
    load();
    for (uint32_t i = 0; i < 80; i++) {
        board.set(TUNE_REG_FILTER_DATA, (i == 50 ? 49 : i) << 16);
    }
    CHECK(!works() && board.get(TUNE_REG_FILTER_COUNT) == 50);
}

// Whatever breaks the run of samples, no frame spans the break, and the host finds its token gone.
BENCH(a_lost_clock_or_a_reset_clears_the_token_and_the_board_starts_again) {
    Board board(small_model(3), 3);
    std::function<void(bool)> breaks[] = {
        [&](bool on) { board.adc_running = !on; },
        [&](bool on) { board.drive = [on](int64_t, Pins &pins) { pins.adc_ready = !on; }; },
        [&](bool on) { board.axi_running = !on; },
        [&](bool on) { on ? board.reset() : void(); },
    };
    uint32_t token = 0;
    for (int round = 0; round < 12; round++) {
        board.set(TUNE_REG_TOKEN, ++token);
        board.set(TUNE_REG_FRAME_SAMPLES, 300);
        int64_t origin = start_pattern(board, 5);
        board.run(10'000 + int64_t(board.random() % 1500));
        int64_t broken_ns = (board.cycle - origin) * 4;
        std::vector<Frame> frames = take_frames(board);
        CHECK(frames.size() >= 5 && frames[0].time_ns < 2000);
        breaks[round % 4](true);
        board.run(200);
        breaks[round % 4](false);
        board.run(2000);
        CHECK(board.get(TUNE_REG_TOKEN) == 0 && board.get(TUNE_REG_ENABLE) == 0);
        CHECK(board.get(TUNE_REG_STATUS) == 0 && board.get(TUNE_REG_ADC_RATE_HZ) == 0);
        for (const Frame &frame : take_frames(board)) {
            frames.push_back(frame);
        }
        CHECK(board.stream.empty());
        for (const Frame &frame : frames) {
            check_pattern(frame);
            CHECK(frame.token == token && frame.time_ns + frame.samples * 20 < broken_ns + 400);
        }
    }
}
