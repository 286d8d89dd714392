package dev.maskbook.magics;

/**
 * A magic. Its class is a picocli command, named with its percent signs, which gives it its options
 * and its help. It runs off the kernel's thread and changes nothing itself, so a failure or an
 * interrupt leaves the notebook as it was.
 */
interface Magic {
  Outcome run(Context context);
}
