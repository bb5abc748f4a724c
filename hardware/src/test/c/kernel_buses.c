/*
 * A stand-in for Linux's i2c-dev and spidev, to be preloaded into the agent. The devices are
 * ordinary files, so any request that is not answered here fails.
 *
 * An ADS1115 at 0x48 and an MCP3008 each have their input 0 on a 1:2 divider across a 2.4 F
 * supercapacitor. Its energy, in microwatt-hours, is read from the file that STAND_IN_ENERGY names.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { ADS1115_ADDRESS = 0x48, CONVERSION = 0, CONFIG = 1, MCP3008_MAX_HERTZ = 1350000 };

static int i2c_descriptor = -1;
static unsigned long i2c_address;
static uint8_t pointer;
static uint16_t registers[4] = {0, 0x8583, 0x8000, 0x7FFF};

/* Mode 3, as another program may have left it; the MCP3008 works in modes 0 and 3. */
static uint32_t spi_mode = SPI_MODE_3;
static uint32_t spi_hertz = 125000000;

static int failure(int cause) {
  errno = cause;
  return -1;
}

static double pin_volts(void) {
  double microwatt_hours = 0;
  FILE *file = fopen(getenv("STAND_IN_ENERGY"), "r");
  if (file == NULL || fscanf(file, "%lf", &microwatt_hours) != 1) {
    abort();
  }
  fclose(file);
  /* E = C (V^2 - V_empty^2) / 2, with V_empty = 2 V. */
  return sqrt(2 * microwatt_hours * 3600e-6 / 2.4 + 4) / 2;
}

static void ads1115_configure(uint16_t config) {
  static const double ranges[] = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
  if (config & 0x8000) {
    double volts = (config >> 12 & 7) == 4 ? pin_volts() : 0;
    registers[CONVERSION] = (uint16_t)fmin(32767, round(volts / ranges[config >> 9 & 7] * 32768));
  }
  registers[CONFIG] = config | 0x8000;
}

static ssize_t i2c_write(unsigned long address, const uint8_t *bytes, size_t count) {
  if (address != ADS1115_ADDRESS || count == 0) {
    return failure(EREMOTEIO);
  }
  pointer = bytes[0] & 3;
  if (count == 3 && pointer == CONFIG) {
    ads1115_configure((uint16_t)(bytes[1] << 8 | bytes[2]));
  }
  return (ssize_t)count;
}

static ssize_t i2c_read(unsigned long address, uint8_t *bytes, size_t count) {
  if (address != ADS1115_ADDRESS) {
    return failure(EREMOTEIO);
  }
  for (size_t i = 0; i < count; i++) {
    bytes[i] = (uint8_t)(registers[pointer] >> (i % 2 == 0 ? 8 : 0));
  }
  return (ssize_t)count;
}

static int i2c_transfer(const struct i2c_rdwr_ioctl_data *transfer) {
  if (transfer->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
    return failure(EINVAL);
  }
  for (uint32_t i = 0; i < transfer->nmsgs; i++) {
    const struct i2c_msg *part = &transfer->msgs[i];
    if ((part->flags & I2C_M_RD ? i2c_read(part->addr, part->buf, part->len)
                                : i2c_write(part->addr, part->buf, part->len)) < 0) {
      return -1;
    }
  }
  return (int)transfer->nmsgs;
}

ssize_t write(int descriptor, const void *buffer, size_t count) {
  return descriptor == i2c_descriptor ? i2c_write(i2c_address, buffer, count)
                                      : syscall(SYS_write, descriptor, buffer, count);
}

ssize_t read(int descriptor, void *buffer, size_t count) {
  return descriptor == i2c_descriptor ? i2c_read(i2c_address, buffer, count)
                                      : syscall(SYS_read, descriptor, buffer, count);
}

int close(int descriptor) {
  if (descriptor == i2c_descriptor) {
    i2c_descriptor = -1;
  }
  return (int)syscall(SYS_close, descriptor);
}

/* qemu looks under its own root when a file is opened, but not in these two calls. */
static int open_if_bus(const char *path) {
  return strstr(path, "/i2c-") != NULL || strstr(path, "/spidev") != NULL ? open(path, O_RDONLY) : -1;
}

int access(const char *path, int mode) {
  int bus = open_if_bus(path);
  return bus < 0 ? faccessat(AT_FDCWD, path, mode, 0) : close(bus);
}

int stat64(const char *path, struct stat64 *status) {
  int bus = open_if_bus(path);
  if (bus < 0) {
    return fstatat64(AT_FDCWD, path, status, 0);
  }
  int result = fstat64(bus, status);
  close(bus);
  return result;
}

#if __SIZEOF_LONG__ == 4
/* qemu hands a 32-bit program the host's 64-bit folder offsets, on which readdir fails. */
struct dirent *readdir(DIR *folder) {
  static _Thread_local struct dirent entry = {.d_ino = 1};
  const struct dirent64 *wide = readdir64(folder);
  if (wide == NULL) {
    return NULL;
  }
  entry.d_type = wide->d_type;
  strcpy(entry.d_name, wide->d_name);
  return &entry;
}
#endif

static int mcp3008_transfer(const struct spi_ioc_transfer *transfer) {
  const uint8_t *request = (const uint8_t *)(uintptr_t)transfer->tx_buf;
  uint8_t *reply = (uint8_t *)(uintptr_t)transfer->rx_buf;
  uint32_t hertz = transfer->speed_hz != 0 ? transfer->speed_hz : spi_hertz;
  if (request == NULL || reply == NULL || transfer->len != 3 || transfer->bits_per_word % 8 != 0) {
    return failure(EINVAL);
  }
  int understood = request[0] == 1 && hertz <= MCP3008_MAX_HERTZ &&
                   (spi_mode == SPI_MODE_0 || spi_mode == SPI_MODE_3);
  int code = (request[1] & 0xF0) == 0x80 ? (int)fmin(1023, pin_volts() / 3.3 * 1024) : 0;
  /* The line is pulled up until the chip drives its null bit. */
  reply[0] = 0xFF;
  reply[1] = (uint8_t)(understood ? 0xF8 | code >> 8 : 0xFF);
  reply[2] = (uint8_t)(understood ? code : 0xFF);
  return 3;
}

int ioctl(int descriptor, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  /* The kernel takes the low 32 bits of a request. */
  switch ((uint32_t)request) {
    case I2C_SLAVE:
      i2c_descriptor = descriptor;
      i2c_address = (uint32_t)(uintptr_t)argument;
      return i2c_address <= 0x7F ? 0 : failure(EINVAL);
    case I2C_RDWR:
      return i2c_transfer(argument);
    case SPI_IOC_MESSAGE(1):
      return mcp3008_transfer(argument);
    case SPI_IOC_WR_MODE:
      spi_mode = *(uint8_t *)argument;
      return 0;
    case SPI_IOC_WR_MODE32:
      spi_mode = *(uint32_t *)argument;
      return 0;
    case SPI_IOC_RD_MODE32:
      *(uint32_t *)argument = spi_mode;
      return 0;
    case SPI_IOC_WR_MAX_SPEED_HZ:
      spi_hertz = *(uint32_t *)argument;
      return 0;
    case SPI_IOC_RD_MAX_SPEED_HZ:
      *(uint32_t *)argument = spi_hertz;
      return 0;
    case SPI_IOC_WR_BITS_PER_WORD:
      return *(uint8_t *)argument == 8 ? 0 : failure(EINVAL);
    case SPI_IOC_RD_BITS_PER_WORD:
      *(uint8_t *)argument = 8;
      return 0;
    case SPI_IOC_WR_LSB_FIRST:
      return *(uint8_t *)argument == 0 ? 0 : failure(EINVAL);
    case SPI_IOC_RD_LSB_FIRST:
      *(uint8_t *)argument = 0;
      return 0;
    default:
      return (int)syscall(SYS_ioctl, descriptor, request, argument);
  }
}
