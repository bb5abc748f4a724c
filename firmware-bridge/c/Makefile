# make example   the example firmware for this computer
# make test      golden frames and fuzzing, under the sanitizers (SEEDS=... for a longer run)
# make cortex-m  the library and the example for a Cortex-M0+, with their sizes

OUT ?= ../target/c
SEEDS ?= 300
STRICT = -std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Wdouble-promotion -Werror -I.
SANITIZE = -g -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
CORTEX = -mcpu=cortex-m0plus -mthumb -Os -ffunction-sections -fdata-sections
LIBRARY = hushwatt.c hushwatt.h
FRAMES = ../bridge/src/test/resources/frames-v1.txt

.PHONY: example test cortex-m

example: $(OUT)/example

test: $(OUT)/golden $(OUT)/fuzz $(OUT)/golden-secret $(OUT)/fuzz-secret
	$(OUT)/golden $(FRAMES)
	$(OUT)/golden-secret $(FRAMES)
	$(OUT)/fuzz $(SEEDS)
	$(OUT)/fuzz-secret $(SEEDS)

cortex-m: $(OUT)/hushwatt.o $(OUT)/example.elf
	arm-none-eabi-size $^
	! arm-none-eabi-nm $(OUT)/example.elf | grep -w -e malloc -e _malloc_r

$(OUT)/example: example/main.c example/board_posix.c example/board.h $(LIBRARY) | $(OUT)
	$(CC) $(STRICT) -O2 -o $@ $(filter %.c,$^) -lm

$(OUT)/golden $(OUT)/fuzz: $(OUT)/%: test/%.c test/rig.h $(LIBRARY) | $(OUT)
	$(CC) $(STRICT) $(SANITIZE) -o $@ $(filter %.c,$^)

$(OUT)/golden-secret $(OUT)/fuzz-secret: $(OUT)/%-secret: test/%.c test/rig.h $(LIBRARY) | $(OUT)
	$(CC) $(STRICT) $(SANITIZE) -DHUSHWATT_SECRET_RATES=1 -o $@ $(filter %.c,$^)

$(OUT)/hushwatt.o: $(LIBRARY) | $(OUT)
	arm-none-eabi-gcc $(STRICT) $(CORTEX) -c -o $@ $<

$(OUT)/example.elf: example/main.c example/board_template.c example/board.h $(OUT)/hushwatt.o
	arm-none-eabi-gcc $(STRICT) $(CORTEX) --specs=nano.specs --specs=nosys.specs \
	  -Wl,--gc-sections -o $@ $(filter-out %.h,$^)

$(OUT):
	mkdir -p $@
