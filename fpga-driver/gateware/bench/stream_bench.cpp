#include <cmath>

#include "frames.h"

namespace {

// Takes frames, and holds each to the one before.
struct Ledger {
    long delivered = 0, missing = 0, with_tlast = 0;
    Frame last{};

    void take(Board &board) {
        for (Frame &frame : take_frames(board)) {
            check_pattern(frame);
            if (delivered++ > 0) {
                uint32_t skipped = frame.sequence - last.sequence - 1;
                uint64_t lost = frame.index - last.index - last.samples;
                CHECK(lost >= skipped && lost <= uint64_t(skipped) * TUNE_FRAME_MAX_SAMPLES);
                CHECK(std::abs(frame.time_ns - last.time_ns - (frame.index - last.index) * 1e9 / frame.rate_hz) < 1.01);
                missing += skipped;
            }
            with_tlast += frame.tlast;
            last = std::move(frame);
        }
    }
};

// The sink stalls at random, for moments and for long, while the settings and the timing lines change under it.
void stress(std::unique_ptr<Model> model, int seed, int rounds, Ledger &total) {
    Board board(std::move(model), seed);
    auto below = [&](int end) { return int(board.random() % end); };
    int decimation = int(board.get(TUNE_REG_FILTER_MIN_DECIMATION)) + below(2);
    board.set_axi_hz(board.is.axi_hz * (0.98 + below(4000) * 1e-5));
    int chance = 256, event_odds = 100'000;
    board.ready = [&] { return below(256) < chance; };
    board.drive = [&](int64_t, Pins &pins) {
        pins.cycle_trigger ^= below(event_odds) == 0;
        pins.beam_gate ^= below(event_odds) == 0;
    };
    start_pattern(board, decimation);
    Ledger ledger;
    int64_t fill = int64_t(board.is.buffer_banks) * 32768 * decimation;
    for (int round = 0; round < rounds; round++) {
        bool stalled = round % 4 == 1;
        board.set(TUNE_REG_CHANNELS, 1 + below(2));
        board.set(TUNE_REG_FRAME_SAMPLES, below(1 << below(15)) + (round % 8 == 1 ? 1000 : 0));
        board.set(TUNE_REG_CONTROL, TUNE_REG_CONTROL_TEST_PATTERN | below(2) * TUNE_REG_CONTROL_NO_TLAST);
        chance = stalled ? below(2) : 1 << below(9);
        event_odds = below(4) == 0 ? 300 : 100'000;
        board.run(stalled ? fill + below(int(2 * fill)) : below(100'000));
        ledger.take(board);
    }
    chance = 256;
    event_odds = 1 << 30;
    board.set(TUNE_REG_FRAME_SAMPLES, 1000);
    board.run(fill + 200'000 * decimation / 4);
    ledger.take(board);
    CHECK(ledger.missing > 0 && ledger.missing == board.get(TUNE_REG_OVERFLOWS));
    CHECK(ledger.with_tlast > 0 && ledger.with_tlast < ledger.delivered);
    total.delivered += ledger.delivered;
    total.missing += ledger.missing;
}

}  // namespace

BENCH(under_back_pressure_every_frame_is_delivered_whole_or_counted) {
    Ledger total;
    for (int seed = 1; seed <= 6; seed++) {
        stress(small_model(seed), seed, 16, total);
    }
    stress(slow_model(7), 7, 8, total);
    std::printf("    %ld frames were delivered whole, and %ld dropped and counted\n", total.delivered, total.missing);
}

BENCH(the_full_buffer_bridges_a_pause_of_52_ms_at_the_default_rate) {
    Board board(full_model(1), 1);
    // At 7 rather than 40 the same words come sooner, in frames of the same length.
    board.set(TUNE_REG_FRAME_SAMPLES, 1639);
    start_pattern(board, 7);
    Ledger ledger;
    board.run(50'000);
    board.ready = [] { return false; };
    board.run(int64_t(0.052 * 6.25e6) * 7);
    CHECK(board.get(TUNE_REG_OVERFLOWS) == 0);
    board.run(int64_t(0.001 * 6.25e6) * 7);
    board.ready = [] { return true; };
    board.run(800'000);
    ledger.take(board);
    CHECK(ledger.missing > 0 && ledger.missing == board.get(TUNE_REG_OVERFLOWS));
    CHECK(ledger.with_tlast == ledger.delivered);
}

BENCH(disabling_finishes_the_frame_being_sent_and_gives_up_the_rest) {
    Board board(small_model(1), 1);
    board.set(TUNE_REG_TOKEN, 11);
    board.set(TUNE_REG_FRAME_SAMPLES, 500);
    board.ready = [&] { return board.stream.size() < 1000; };
    start_pattern(board, 4);
    board.run(40'000);
    board.set(TUNE_REG_ENABLE, 0);
    board.set(TUNE_REG_TOKEN, 12);
    board.set(TUNE_REG_ENABLE, 1);
    board.run(10'000);
    board.ready = [] { return true; };
    board.run(20'000);

    std::vector<Frame> frames = take_frames(board);
    CHECK(frames.size() >= 13 && frames[0].token == 11 && frames[1].sequence > frames[0].sequence + 15);
    for (size_t i = 1; i < frames.size(); i++) {
        check_pattern(frames[i]);
        CHECK(frames[i].token == 12 && frames[i].sequence == frames[1].sequence + i - 1);
        CHECK(frames[i].index - frames[0].index == 500 * (frames[i].sequence - frames[0].sequence));
    }
    board.set(TUNE_REG_ENABLE, 0);
    board.run(300'000);
    CHECK(take_frames(board).size() <= 1 && board.stream.empty() && board.get(TUNE_REG_OVERFLOWS) == 0);
}

BENCH(enabling_and_disabling_at_any_moment_leaks_no_room) {
    Board board(small_model(2), 2);
    int chance = 0;
    board.ready = [&] { return int(board.random() % 16) < chance; };
    start_pattern(board, 4);
    for (int round = 0; round < 2000; round++) {
        chance = int(board.random() % 17);
        board.set(TUNE_REG_FRAME_SAMPLES, 1 + board.random() % 40);
        board.set(TUNE_REG_ENABLE, round & 1);
        board.run(int64_t(board.random() % 600));
    }
    chance = 16;
    board.set(TUNE_REG_FRAME_SAMPLES, 1024);
    board.run(50'000);
    for (const Frame &frame : take_frames(board)) {
        check_pattern(frame);
    }
    chance = 0;
    board.run(300'000);
    chance = 16;
    board.run(60'000);
    std::vector<Frame> frames = take_frames(board);
    CHECK(frames.size() > 32 && frames[31].sequence == frames[0].sequence + 31);
    CHECK(frames[32].sequence > frames[31].sequence + 1);
}
