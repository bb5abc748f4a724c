/* All that example/main.c needs from a board. board_template.c is the place to start. */
#ifndef BOARD_H
#define BOARD_H

#include "hushwatt.h"

#define BOARD_SUBCARRIERS 4

void board_start(void);

/* Takes up to `room` bytes that have come from the node, waiting a millisecond at most. */
size_t board_read(uint8_t *bytes, size_t room);

/* Fills in the receiver's linear signal-to-noise ratios; false if there is no measurement yet. */
bool board_measure(float receiver[BOARD_SUBCARRIERS]);

/* The four functions of a hushwatt_board. */
void board_write(void *context, const uint8_t *bytes, size_t count);
uint32_t board_micros(void *context);
void board_transmit(void *context, const hushwatt_command *command);
void board_silence(void *context);

#endif
