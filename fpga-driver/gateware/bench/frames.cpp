#include "frames.h"

#include <cmath>
#include <cstring>

namespace {

template <class T>
T field(const uint8_t *bytes, size_t offset) {
    T value;
    std::memcpy(&value, bytes + offset, sizeof value);
    return value;
}

uint32_t crc32(const uint8_t *bytes, size_t length) {
    uint32_t crc = ~0u;
    for (size_t i = 0; i < length; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
        }
    }
    return ~crc;
}

Frame read_header(const uint8_t *at) {
    CHECK(field<uint32_t>(at, TUNE_FRAME_AT_SYNC) == TUNE_FRAME_SYNC);
    CHECK(field<uint16_t>(at, TUNE_FRAME_AT_VERSION) == TUNE_FRAME_VERSION);
    CHECK(field<uint64_t>(at, TUNE_FRAME_AT_RESERVED) == 0);
    CHECK(field<uint32_t>(at, TUNE_FRAME_AT_HEADER_CRC) == crc32(at, TUNE_FRAME_AT_HEADER_CRC));
    Frame frame{};
    frame.channels = field<uint16_t>(at, TUNE_FRAME_AT_CHANNELS);
    frame.flags = field<uint32_t>(at, TUNE_FRAME_AT_FLAGS);
    frame.samples = field<int32_t>(at, TUNE_FRAME_AT_SAMPLES);
    frame.sequence = field<uint32_t>(at, TUNE_FRAME_AT_SEQUENCE);
    frame.token = field<uint32_t>(at, TUNE_FRAME_AT_TOKEN);
    frame.index = field<uint64_t>(at, TUNE_FRAME_AT_SAMPLE_INDEX);
    frame.time_ns = field<int64_t>(at, TUNE_FRAME_AT_TIME_NS);
    frame.rate_hz = std::ldexp(field<int64_t>(at, TUNE_FRAME_AT_SAMPLE_RATE), -TUNE_FRAME_HZ_FRACTION_BITS);
    frame.f0_hz = std::ldexp(field<int64_t>(at, TUNE_FRAME_AT_F0), -TUNE_FRAME_HZ_FRACTION_BITS);
    frame.slope_hz_per_s = std::ldexp(field<int64_t>(at, TUNE_FRAME_AT_F0_SLOPE), -TUNE_FRAME_SLOPE_FRACTION_BITS);
    frame.cycle_id = field<uint32_t>(at, TUNE_FRAME_AT_CYCLE_NUMBER);
    CHECK(frame.channels >= 1 && frame.channels <= 2 && frame.samples >= 1 && frame.samples <= TUNE_FRAME_MAX_SAMPLES);
    return frame;
}

}  // namespace

std::vector<Frame> take_frames(Board &board) {
    std::vector<Frame> frames;
    size_t done = 0;
    while (board.stream.size() - done >= TUNE_FRAME_HEADER_BYTES) {
        Frame frame = read_header(&board.stream[done]);
        size_t bytes = 2 * frame.samples * frame.channels;
        size_t padded = (bytes + TUNE_FRAME_CRC_BYTES + 15) / 16 * 16 - TUNE_FRAME_CRC_BYTES;
        size_t end = done + TUNE_FRAME_HEADER_BYTES + padded + TUNE_FRAME_CRC_BYTES;
        if (end > board.stream.size()) {
            break;
        }
        const uint8_t *body = &board.stream[done + TUNE_FRAME_HEADER_BYTES];
        CHECK(field<uint32_t>(body, padded) == crc32(body, padded));
        for (size_t i = bytes; i < padded; i++) {
            CHECK(body[i] == 0);
        }
        frame.values.resize(bytes / 2);
        std::memcpy(frame.values.data(), body, bytes);
        CHECK(board.packets.empty() || board.packets.front() >= end);
        frame.tlast = !board.packets.empty() && board.packets.front() == end;
        if (frame.tlast) {
            board.packets.pop_front();
        }
        frames.push_back(std::move(frame));
        done = end;
    }
    board.stream.erase(board.stream.begin(), board.stream.begin() + done);
    for (size_t &end : board.packets) {
        end -= done;
    }
    return frames;
}

int64_t start_pattern(Board &board, int decimation) {
    board.set(TUNE_REG_DECIMATION, decimation);
    board.set(TUNE_REG_CONTROL, TUNE_REG_CONTROL_TEST_PATTERN);
    int64_t origin = board.await_adc();
    board.set(TUNE_REG_ENABLE, 1);
    return origin;
}

void check_pattern(const Frame &frame) {
    CHECK(frame.has(TUNE_FRAME_FLAG_TEST_PATTERN));
    CHECK(!frame.has(TUNE_FRAME_FLAG_CLIPPED_0 | TUNE_FRAME_FLAG_CLIPPED_1));
    for (int i = 0; i < frame.samples; i++) {
        CHECK(frame.at(i, 0) == int16_t(frame.index + i));
        CHECK(frame.channels == 1 || frame.at(i, 1) == int16_t(~(frame.index + i)));
    }
}
