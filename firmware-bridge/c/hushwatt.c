#include "hushwatt.h"

#include <string.h>

enum { VERSION = 1 };
enum { HELLO = 0x01, TRANSMIT = 0x02, SILENCE = 0x03 };
enum { WELCOME = 0x81, ESTIMATE = 0x82, ACK = 0x83, OUTCOME = 0x84, FAULT = 0x85 };
enum { ACCEPTED, EXPIRED, UNKNOWN_ESTIMATE, INVALID };
enum { KEEPS_ACCOUNT = 1 };
enum { DECIBEL_STEPS = 1, TAKES_SECRET_RATES = 2, REPORTS_OUTCOMES = 4, HAS_LEVELS = 8 };
enum { HAS_RECEIVER = 1, HAS_EAVESDROPPER = 2, HAS_BACKLOG = 4, STARVED = 8 };
enum { HAS_CODE_RATES = 1, HAS_SECRET_RATES = 2 };

/* Lengths with the type, without the lists. */
enum { HELLO_BYTES = 22, ACCOUNT_HELLO_BYTES = 27, TRANSMIT_BYTES = 26, CRC_BYTES = 4 };
enum { MAX_FAULT_BYTES = 200, MAX_LEVELS = 64 };

/* A message starts this far into link->in, so that a command's powers fall on whole floats. */
enum { IN_OFFSET = 2, FIRST_POWER = (IN_OFFSET + TRANSMIT_BYTES) / 4 };

enum { REMEMBERED = 4, FULL_BLOCK = 0xFF };

#define CRC_START UINT32_C(0xFFFFFFFF)
#define FLOAT_INFINITY UINT32_C(0x7F800000)
#define FLOAT_MINUS_ZERO UINT32_C(0x80000000)
#define SUM_TOLERANCE 1.001f

typedef char floats_have_32_bits[sizeof(float) == 4 ? 1 : -1];

/* ---- Bytes ---- */

static uint32_t crc_step(uint32_t crc, uint8_t byte) {
  crc ^= byte;
  for (int bit = 0; bit < 8; bit++) {
    crc = (crc >> 1) ^ ((crc & 1u) ? UINT32_C(0xEDB88320) : 0u);
  }
  return crc;
}

static uint32_t get_u32(const uint8_t *at) {
  return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static uint64_t get_u64(const uint8_t *at) { return get_u32(at) | (uint64_t)get_u32(at + 4) << 32; }

/* Widens the board's counter to 64 bits. */
static uint64_t read_clock(hushwatt_link *link) {
  uint32_t micros = link->board.micros(link->board.context);
  link->now_us += (uint32_t)(micros - link->last_micros);
  link->last_micros = micros;
  return link->now_us;
}

/* ---- Sending: COBS, a block at a time ---- */

static void send_zero(hushwatt_link *link) {
  const uint8_t zero = 0;
  link->board.write(link->board.context, &zero, 1);
}

static void send_block(hushwatt_link *link) {
  link->out[0] = link->out_length;
  link->board.write(link->board.context, link->out, link->out_length);
  link->out_length = 1;
}

static void put_u8(hushwatt_link *link, uint8_t byte) {
  link->out_crc = crc_step(link->out_crc, byte);
  if (byte != 0) {
    link->out[link->out_length++] = byte;
  }
  if (byte == 0 || link->out_length == FULL_BLOCK) {
    send_block(link);
  }
}

static void put_u32(hushwatt_link *link, uint32_t value) {
  for (int shift = 0; shift < 32; shift += 8) {
    put_u8(link, (uint8_t)(value >> shift));
  }
}

static void put_u64(hushwatt_link *link, uint64_t value) {
  put_u32(link, (uint32_t)value);
  put_u32(link, (uint32_t)(value >> 32));
}

static void put_floats(hushwatt_link *link, const float *values, size_t count) {
  for (size_t i = 0; values != NULL && i < count; i++) {
    uint32_t bits;
    memcpy(&bits, &values[i], sizeof bits);
    put_u32(link, bits);
  }
}

static void begin_frame(hushwatt_link *link, uint8_t type) {
  send_zero(link);
  link->out_length = 1;
  link->out_crc = CRC_START;
  put_u8(link, type);
}

static void end_frame(hushwatt_link *link) {
  put_u32(link, ~link->out_crc);
  send_block(link);
  send_zero(link);
}

/* ---- Messages ---- */

static void stop(hushwatt_link *link) {
  link->transmitting = false;
  link->board.silence(link->board.context);
}

static bool reports_outcomes(const hushwatt_link *link) {
  return link->accounted && link->has_outcomes;
}

static void read_account(hushwatt_link *link, const uint8_t *hello, size_t length) {
  link->accounted = length >= ACCOUNT_HELLO_BYTES && (hello[22] & KEEPS_ACCOUNT) != 0;
  uint32_t bits = link->accounted ? get_u32(hello + 23) : FLOAT_INFINITY;
  /* Past infinity lie the negative floats, and those that are not numbers. */
  bits = bits > FLOAT_INFINITY ? 0 : bits;
  memcpy(&link->allowance, &bits, sizeof bits);
}

static void welcome(hushwatt_link *link, const uint8_t *hello) {
  /* A newer node learns our version from the answer, and decides what to do. */
  uint32_t token = get_u32(hello + 2);
  uint64_t now = read_clock(link);
  link->interval_us = get_u64(hello + 6);
  link->due_us = now + get_u64(hello + 14);
  if (!link->greeted) {
    link->session = token;
    link->greeted = true;
  }
  begin_frame(link, WELCOME);
  put_u8(link, VERSION);
  put_u32(link, token);
  put_u32(link, link->session);
  put_u64(link, now);
  put_u8(link, (uint8_t)link->radio.subcarriers);
  put_u8(link, (uint8_t)(link->radio.subcarriers >> 8));
  put_floats(link, &link->radio.max_power, 1);
  put_floats(link, &link->radio.min_power, 1);
  put_floats(link, &link->radio.power_step, 1);
  put_u8(link, (uint8_t)((link->radio.decibel_steps ? DECIBEL_STEPS : 0) |
                         (HUSHWATT_SECRET_RATES ? TAKES_SECRET_RATES : 0) |
                         (link->level_count ? HAS_LEVELS : 0) |
                         (reports_outcomes(link) ? REPORTS_OUTCOMES : 0)));
  put_floats(link, &link->radio.reference_power, 1);
  if (link->level_count) {
    put_u8(link, link->level_count);
    put_floats(link, link->levels, link->level_count);
  }
  end_frame(link);
}

/* Turns the lists into native floats where they lie; false if any is negative or not finite. */
static bool unpack_floats(float *values, size_t count) {
  for (size_t i = 0; i < count; i++) {
    uint32_t bits = get_u32((const uint8_t *)&values[i]);
    if (bits >= FLOAT_INFINITY && bits != FLOAT_MINUS_ZERO) {
      return false;
    }
    memcpy(&values[i], &bits, sizeof bits);
  }
  return true;
}

static bool within_limit(const hushwatt_link *link, const float *powers) {
  float total = 0;
  for (size_t i = 0; i < link->radio.subcarriers; i++) {
    total += powers[i];
  }
  return total <= link->radio.max_power * SUM_TOLERANCE;
}

/* The secret rates follow the code rates, and none may be above its own. */
static bool secret_rates_fit(const float *code_rates, size_t subcarriers) {
  for (size_t i = 0; i < subcarriers; i++) {
    if (code_rates[subcarriers + i] > code_rates[i]) {
      return false;
    }
  }
  return true;
}

static uint8_t obey(hushwatt_link *link, const uint8_t *message, size_t length) {
  uint32_t answered = get_u32(message + 5);
  uint32_t newer = link->sequence - answered;
  if (get_u32(message + 1) != link->session || newer >= link->answerable) {
    return UNKNOWN_ESTIMATE;
  }
  uint64_t now = read_clock(link);
  if (now - link->measured_us[answered % REMEMBERED] > get_u64(message + 9)) {
    return EXPIRED;
  }
  bool coded = (message[25] & HAS_CODE_RATES) != 0;
  bool secret = HUSHWATT_SECRET_RATES && coded && (message[25] & HAS_SECRET_RATES) != 0;
  size_t subcarriers = link->radio.subcarriers;
  size_t count = subcarriers * (secret ? 3u : coded ? 2u : 1u);
  float *powers = link->in + FIRST_POWER;
  if (length != TRANSMIT_BYTES + 4 * count || !unpack_floats(powers, count) ||
      !within_limit(link, powers) ||
      (secret && !secret_rates_fit(powers + subcarriers, subcarriers))) {
    return INVALID;
  }
  hushwatt_command command = {.sequence = answered,
                              .duration_us = get_u64(message + 17),
                              .powers = powers,
                              .code_rates = coded ? powers + subcarriers : NULL};
#if HUSHWATT_SECRET_RATES
  command.secret_rates = secret ? powers + 2 * subcarriers : NULL;
#endif
  link->answerable = newer;
  link->transmitting = true;
  link->started_us = now;
  link->duration_us = command.duration_us;
  link->board.transmit(link->board.context, &command);
  return ACCEPTED;
}

static void handle(hushwatt_link *link, const uint8_t *message, size_t length) {
  if (message[0] == HELLO && length >= HELLO_BYTES) {
    read_account(link, message, length);
    welcome(link, message);
  } else if (message[0] == TRANSMIT && length >= TRANSMIT_BYTES) {
    uint8_t status = obey(link, message, length);
    begin_frame(link, ACK);
    put_u32(link, get_u32(message + 5));
    put_u8(link, status);
    end_frame(link);
  } else if (message[0] == SILENCE) {
    stop(link);
  }
}

/* ---- Receiving ---- */

static void keep(hushwatt_link *link, uint8_t byte) {
  if (IN_OFFSET + link->in_length < sizeof link->in) {
    ((uint8_t *)link->in)[IN_OFFSET + link->in_length++] = byte;
  } else {
    link->in_overlong = true;
  }
}

static void finish_frame(hushwatt_link *link) {
  const uint8_t *message = (const uint8_t *)link->in + IN_OFFSET;
  if (!link->in_overlong && link->in_left == 0 && link->in_length > CRC_BYTES) {
    size_t length = link->in_length - CRC_BYTES;
    uint32_t crc = CRC_START;
    for (size_t i = 0; i < length; i++) {
      crc = crc_step(crc, message[i]);
    }
    if ((uint32_t)~crc == get_u32(message + length)) {
      handle(link, message, length);
    }
  }
  link->in_length = 0;
  link->in_code = 0;
  link->in_left = 0;
  link->in_overlong = false;
}

/* ---- The interface ---- */

bool hushwatt_init(hushwatt_link *link, const hushwatt_capabilities *radio,
                   const hushwatt_board *board) {
  if (radio->subcarriers < 1 || radio->subcarriers > HUSHWATT_MAX_SUBCARRIERS || !board->write ||
      !board->micros || !board->transmit || !board->silence) {
    return false;
  }
  memset(link, 0, sizeof *link);
  link->radio = *radio;
  link->board = *board;
  link->last_micros = board->micros(board->context);
  return true;
}

void hushwatt_receive(hushwatt_link *link, const uint8_t *bytes, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (bytes[i] == 0) {
      finish_frame(link);
    } else if (link->in_left > 0) {
      keep(link, bytes[i]);
      link->in_left--;
    } else {
      if (link->in_code != 0 && link->in_code != FULL_BLOCK) {
        keep(link, 0);
      }
      link->in_code = bytes[i];
      link->in_left = (uint8_t)(bytes[i] - 1);
    }
  }
}

bool hushwatt_poll(hushwatt_link *link) {
  uint64_t now = read_clock(link);
  if (link->transmitting && now - link->started_us >= link->duration_us) {
    stop(link);
  }
  return link->greeted && now >= link->due_us;
}

/* Moves on to the next estimate's time, keeping the phase unless a whole interval was missed. */
static uint64_t keep_phase(hushwatt_link *link) {
  uint64_t now = read_clock(link);
  if (now >= link->due_us) {
    bool missed = now - link->due_us >= link->interval_us;
    link->due_us = (missed ? now : link->due_us) + link->interval_us;
  }
  return now;
}

static void send_estimate(hushwatt_link *link, uint32_t measured_at, const float *receiver,
                          const float *eavesdropper, int more_flags) {
  if (!link->greeted) {
    return;
  }
  uint64_t now = keep_phase(link);
  uint64_t measured = now - (uint32_t)(link->last_micros - measured_at);
  bool queued = link->accounted && link->has_backlog;
  link->sequence++;
  if (link->answerable < REMEMBERED) {
    link->answerable++;
  }
  link->measured_us[link->sequence % REMEMBERED] = measured;
  begin_frame(link, ESTIMATE);
  put_u32(link, link->session);
  put_u32(link, link->sequence);
  put_u64(link, measured);
  put_u8(link, (uint8_t)((receiver ? HAS_RECEIVER : 0) | (eavesdropper ? HAS_EAVESDROPPER : 0) |
                         (queued ? HAS_BACKLOG : 0) | more_flags));
  put_floats(link, receiver, link->radio.subcarriers);
  put_floats(link, eavesdropper, link->radio.subcarriers);
  if (queued) {
    put_floats(link, &link->backlog, 1);
    put_u64(link, link->oldest_us);
  }
  end_frame(link);
}

void hushwatt_send_estimate(hushwatt_link *link, uint32_t measured_at, const float *receiver,
                            const float *eavesdropper) {
  send_estimate(link, measured_at, receiver, eavesdropper, 0);
}

void hushwatt_send_starved(hushwatt_link *link) {
  read_clock(link);
  send_estimate(link, link->last_micros, NULL, NULL, STARVED);
}

void hushwatt_send_fault(hushwatt_link *link, const char *cause) {
  if (!link->greeted) {
    return;
  }
  keep_phase(link);
  begin_frame(link, FAULT);
  put_u32(link, link->session);
  for (size_t i = 0; i < MAX_FAULT_BYTES && cause[i] != 0; i++) {
    put_u8(link, (uint8_t)cause[i]);
  }
  end_frame(link);
}

void hushwatt_set_backlog(hushwatt_link *link, float bits, uint64_t oldest_us) {
  link->has_backlog = true;
  link->backlog = bits;
  link->oldest_us = oldest_us;
}

bool hushwatt_set_levels(hushwatt_link *link, const float *totals, size_t count) {
  if (count > MAX_LEVELS) {
    return false;
  }
  link->levels = totals;
  link->level_count = (uint8_t)count;
  return true;
}

void hushwatt_promise_outcomes(hushwatt_link *link) { link->has_outcomes = true; }

void hushwatt_send_outcome(hushwatt_link *link, const hushwatt_outcome *outcome) {
  if (!reports_outcomes(link)) {
    return;
  }
  link->allowance = outcome->radiated < link->allowance ? link->allowance - outcome->radiated : 0;
  begin_frame(link, OUTCOME);
  put_u32(link, link->session);
  put_u32(link, outcome->unasked ? 0 : outcome->sequence);
  put_u8(link, outcome->unasked);
  put_floats(link, &outcome->radiated, 1);
  put_floats(link, &outcome->drawn, 1);
  put_floats(link, &outcome->secret_bits, 1);
  put_floats(link, &outcome->secrecy_rate, 1);
  end_frame(link);
}

float hushwatt_allowance(const hushwatt_link *link) { return link->allowance; }
