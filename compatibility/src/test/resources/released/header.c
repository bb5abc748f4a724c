/* What firmware written against the released hushwatt.h depends on. It is compiled and linked with
 * the present library. Fields may be added at the end of a struct, and nothing here may change. */
#include "hushwatt.h"

#ifndef HUSHWATT_H
#error "the include guard has another name"
#endif
_Static_assert(HUSHWATT_MAX_SUBCARRIERS == EXPECTED_SUBCARRIERS, "HUSHWATT_MAX_SUBCARRIERS");

#define HAS_TYPE(value, ...) _Static_assert(_Generic(&(value), __VA_ARGS__: 1, default: 0), #value)
#define FIELD(type, name, ...) HAS_TYPE(((type *)0)->name, __VA_ARGS__)

FIELD(hushwatt_capabilities, subcarriers, uint16_t *);
FIELD(hushwatt_capabilities, max_power, float *);
FIELD(hushwatt_capabilities, min_power, float *);
FIELD(hushwatt_capabilities, power_step, float *);
FIELD(hushwatt_capabilities, decibel_steps, bool *);
FIELD(hushwatt_capabilities, reference_power, float *);

FIELD(hushwatt_command, sequence, uint32_t *);
FIELD(hushwatt_command, duration_us, uint64_t *);
FIELD(hushwatt_command, powers, const float **);
FIELD(hushwatt_command, code_rates, const float **);
#ifdef EXPECTED_SECRET_RATES
FIELD(hushwatt_command, secret_rates, const float **);
_Static_assert(offsetof(hushwatt_command, secret_rates) ==
                   offsetof(hushwatt_command, code_rates) + sizeof(float *),
               "secret_rates follows code_rates");
#else
_Static_assert(HUSHWATT_SECRET_RATES == 0, "HUSHWATT_SECRET_RATES");
#endif

FIELD(hushwatt_board, write, void (**)(void *, const uint8_t *, size_t));
FIELD(hushwatt_board, micros, uint32_t (**)(void *));
FIELD(hushwatt_board, transmit, void (**)(void *, const hushwatt_command *));
FIELD(hushwatt_board, silence, void (**)(void *));
FIELD(hushwatt_board, context, void **);

HAS_TYPE(hushwatt_init,
         bool (*)(hushwatt_link *, const hushwatt_capabilities *, const hushwatt_board *));
HAS_TYPE(hushwatt_receive, void (*)(hushwatt_link *, const uint8_t *, size_t));
HAS_TYPE(hushwatt_poll, bool (*)(hushwatt_link *));
HAS_TYPE(hushwatt_send_estimate, void (*)(hushwatt_link *, uint32_t, const float *, const float *));

static void on_write(void *context, const uint8_t *bytes, size_t count) {
  (void)context, (void)bytes, (void)count;
}
static uint32_t on_micros(void *context) { return (void)context, 0; }
static void on_transmit(void *context, const hushwatt_command *command) {
  (void)context, (void)command;
}
static void on_silence(void *context) { (void)context; }

/* Initialisers without names depend on the order of the fields. */
int main(void) {
  static hushwatt_link link;
  static const float gains[2] = {1, 2};
  const hushwatt_capabilities radio = {1, 4.0f, 2.0f, 3.0f, true, 5.0f};
  const hushwatt_command command = {1, 2, gains, gains + 1};
  const hushwatt_board board = {on_write, on_micros, on_transmit, on_silence, &link};

  bool in_order = radio.subcarriers == 1 && radio.max_power == 4.0f && radio.min_power == 2.0f &&
                  radio.power_step == 3.0f && radio.decibel_steps && radio.reference_power == 5.0f &&
                  command.sequence == 1 && command.duration_us == 2 && command.powers == gains &&
                  command.code_rates == gains + 1 && board.context == &link;
  if (!in_order || !hushwatt_init(&link, &radio, &board)) {
    return 1;
  }
  hushwatt_receive(&link, (const uint8_t *)"", 1);
  if (hushwatt_poll(&link)) {
    hushwatt_send_estimate(&link, 0, gains, NULL);
  }
  return 0;
}
