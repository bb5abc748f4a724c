/* Copy this file and fill in each function for your microcontroller and radio. */
#include "board.h"

void board_start(void) { /* Set up the clock, the UART (8N1, no flow control) and the radio. */ }

size_t board_read(uint8_t *bytes, size_t room) {
  /* Empty the buffer that your UART's receive interrupt fills. */
  (void)bytes, (void)room;
  return 0;
}

bool board_measure(float receiver[BOARD_SUBCARRIERS]) {
  /* Sound the channel. If you report an earlier measurement, give main.c its time instead. */
  (void)receiver;
  return false;
}

void board_write(void *context, const uint8_t *bytes, size_t count) {
  /* Send or queue the bytes. Do not turn \n into \r\n, as a console driver would. */
  (void)context, (void)bytes, (void)count;
}

uint32_t board_micros(void *context) {
  /* Read a 32-bit timer that counts at 1 MHz from a crystal. */
  (void)context;
  return 0;
}

void board_transmit(void *context, const hushwatt_command *command) {
  /* Set command->powers, pick codes no faster than command->code_rates, and start sending. */
  (void)context, (void)command;
}

void board_silence(void *context) {
  /* Switch the amplifier off. */
  (void)context;
}
