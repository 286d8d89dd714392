package dev.maskbook.processor;

/** A processor as its surroundings see it, whether gates or transistors stand behind the pins. */
interface Chip {
  /** The number of a port or a register's bit, or -1 if there is none. */
  int find(String name);

  /** Drives an input, and lets the chip settle before it is next read. */
  void set(int input, boolean high);

  boolean get(int signal);

  /** Gives the clock a rising and a falling edge. */
  void clock();
}
