/* The library on a board that only records, with a clock that the test moves. */
#ifndef RIG_H
#define RIG_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hushwatt.h"

#define CHECK(condition)                                              \
  do {                                                                \
    if (!(condition)) {                                               \
      fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition); \
      exit(1);                                                        \
    }                                                                 \
  } while (0)

typedef struct {
  uint8_t bytes[2048];
  size_t length;
} buffer;

typedef struct {
  uint32_t micros;
  buffer written;
  int transmissions, silences;
  uint64_t duration_us;
  float powers[HUSHWATT_MAX_SUBCARRIERS], code_rates[HUSHWATT_MAX_SUBCARRIERS];
  float secret_rates[HUSHWATT_MAX_SUBCARRIERS];
  hushwatt_link link;
} rig;

static void rig_write(void *context, const uint8_t *bytes, size_t count) {
  buffer *written = &((rig *)context)->written;
  CHECK(written->length + count <= sizeof written->bytes);
  memcpy(written->bytes + written->length, bytes, count);
  written->length += count;
}

static uint32_t rig_micros(void *context) { return ((rig *)context)->micros; }

static void rig_transmit(void *context, const hushwatt_command *command) {
  rig *r = context;
  r->transmissions++;
  r->duration_us = command->duration_us;
  for (size_t i = 0; i < r->link.radio.subcarriers; i++) {
    r->powers[i] = command->powers[i];
    r->code_rates[i] = command->code_rates ? command->code_rates[i] : 0;
#if HUSHWATT_SECRET_RATES
    r->secret_rates[i] = command->secret_rates ? command->secret_rates[i] : 0;
#endif
  }
}

static void rig_silence(void *context) { ((rig *)context)->silences++; }

static bool rig_start(rig *r, const hushwatt_capabilities *radio) {
  const hushwatt_board board = {rig_write, rig_micros, rig_transmit, rig_silence, r};
  memset(r, 0, sizeof *r);
  /* Just short of the wrap, so that every test crosses it. */
  r->micros = UINT32_MAX - 20000;
  return hushwatt_init(&r->link, radio, &board);
}

/* Hands over bytes, and leaves only the answer to them in r->written. */
static void rig_feed(rig *r, const buffer *input) {
  r->written.length = 0;
  hushwatt_receive(&r->link, input->bytes, input->length);
}

#endif
