/* Feeds the parser seeded noise, damaged frames, and nonsense with a good CRC. Nothing unsound may
 * be transmitted, and the next good command must get through. The argument is the seed count. */
#include <float.h>

#include "rig.h"

enum { ROUNDS = 200, TRANSMIT = 2, HELLO = 1 };

static rig r;
static uint32_t seed, state;

static uint32_t draw(size_t below) {
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return (uint32_t)(state % below);
}

static void put(buffer *to, uint64_t value, int bytes) {
  for (int i = 0; i < bytes; i++) {
    to->bytes[to->length++] = (uint8_t)(value >> 8 * i);
  }
}

/* Written apart from the library's own encoder. */
static buffer framed(buffer message) {
  uint32_t crc = UINT32_MAX;
  for (size_t bit = 0; bit < 8 * message.length; bit++) {
    crc = (crc >> 1) ^ ((crc ^ (uint32_t)message.bytes[bit / 8] >> bit % 8) & 1) * 0xEDB88320u;
  }
  put(&message, ~crc, 4);
  buffer frame = {{0}, 1};
  for (size_t start = 0; start <= message.length;) {
    size_t run = 0;
    while (run < 254 && start + run < message.length && message.bytes[start + run] != 0) {
      run++;
    }
    put(&frame, run + 1, 1);
    memcpy(frame.bytes + frame.length, message.bytes + start, run);
    frame.length += run;
    start += run + (run < 254);
  }
  put(&frame, 0, 1);
  return frame;
}

static buffer command_for_a_new_estimate(void) {
  static const float gains[HUSHWATT_MAX_SUBCARRIERS] = {1.1f, 2.2f};
  buffer message = {{TRANSMIT}, 1};
  r.written.length = 0;
  hushwatt_send_estimate(&r.link, r.micros, gains, gains);
  put(&message, r.link.session, 4);
  put(&message, r.link.sequence, 4);
  put(&message, 1000, 8);
  put(&message, 1000, 8);
  put(&message, HUSHWATT_SECRET_RATES ? 3 : 1, 1);
  for (int i = 0; i < (2 + HUSHWATT_SECRET_RATES) * r.link.radio.subcarriers; i++) {
    put(&message, 0x3A83126F, 4); /* 0.001 has no zero byte, so long lists fill whole blocks. */
  }
  return message;
}

static void damage(buffer *b, size_t from, size_t to) {
  size_t at = from + draw(to - from);
  size_t lost = 1 + draw(to - at);
  switch (draw(3)) {
    case 0:
      b->bytes[at] ^= (uint8_t)(1 + draw(255));
      break;
    case 1:
      memmove(b->bytes + at, b->bytes + at + lost, b->length - at - lost);
      b->length -= lost;
      break;
    default:
      memmove(b->bytes + at + 1, b->bytes + at, b->length++ - at);
      b->bytes[at] = (uint8_t)(1 + draw(255));
  }
}

static void feed_noise(void) {
  buffer noise = {{0}, 0};
  uint32_t least = draw(2);
  for (uint32_t count = draw(sizeof noise.bytes); count > 0; count--) {
    put(&noise, least + draw(256 - least), 1);
  }
  rig_feed(&r, &noise);
}

static void feed_nonsense(void) {
  buffer message = command_for_a_new_estimate();
  for (uint32_t count = 1 + draw(3); count > 0 && message.length > 0; count--) {
    damage(&message, 0, message.length);
  }
  buffer frame = framed(message);
  rig_feed(&r, &frame);
  hushwatt_poll(&r.link);
  float total = 0;
  for (size_t i = 0; i < r.link.radio.subcarriers; i++) {
    CHECK(r.powers[i] >= 0 && r.code_rates[i] >= 0 && r.code_rates[i] <= FLT_MAX);
    CHECK(r.secret_rates[i] >= 0 && r.secret_rates[i] <= r.code_rates[i]);
    total += r.powers[i];
  }
  CHECK(total <= 1.001f);
}

static void run_seed(void) {
  state = seed * 2654435761u + 1;
  size_t subcarriers = seed % 2 ? HUSHWATT_MAX_SUBCARRIERS : 1 + draw(HUSHWATT_MAX_SUBCARRIERS);
  hushwatt_capabilities radio = {(uint16_t)subcarriers, 1, 0, 0, false, 0};
  CHECK(rig_start(&r, &radio));
  buffer frame = framed((buffer){{HELLO, 1, 7}, 22});
  rig_feed(&r, &frame);

  for (int round = 0; round < ROUNDS; round++) {
    r.micros += draw(UINT32_MAX / 4);
    feed_nonsense();

    int before = r.transmissions;
    frame = framed(command_for_a_new_estimate());
    damage(&frame, 1, frame.length - 1);
    rig_feed(&r, &frame);
    feed_noise();
    /* A few kinds of damage, such as a lost empty block, leave the same message. */
    CHECK(r.transmissions == before || r.powers[subcarriers - 1] == 0.001f);

    before = r.transmissions;
    frame = framed(command_for_a_new_estimate());
    rig_feed(&r, &frame);
    CHECK(r.transmissions == before + 1 && r.code_rates[subcarriers - 1] == 0.001f);
  }
}

static void name_the_seed(void) {
  if (seed > 0) {
    fprintf(stderr, "failed with seed %lu\n", (unsigned long)seed);
  }
}

int main(int argc, char **argv) {
  CHECK(argc == 2 && atexit(name_the_seed) == 0);
  for (seed = (uint32_t)atol(argv[1]); seed > 0; seed--) {
    run_seed();
  }
  printf("fuzzing: passed %s seeds of %d rounds\n", argv[1], ROUNDS);
  return 0;
}
