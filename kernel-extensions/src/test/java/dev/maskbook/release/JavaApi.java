package dev.maskbook.release;

import dev.maskbook.source.Internal;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what is public and not {@link Internal}, a line for each thing that a caller can rely on.
 */
final class JavaApi {
  private JavaApi() {}

  static boolean includes(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && !type.getPackage().isAnnotationPresent(Internal.class)
        && (type.getDeclaringClass() == null || includes(type.getDeclaringClass()));
  }

  static List<String> lines(Class<?> type) {
    String owner = type.getName();
    List<String> lines = new ArrayList<>();
    lines.add(owner + " is " + (type.isInterface() ? "an interface" : "a class"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(parent -> lines.add(owner + " is a " + parent.getTypeName()));
    if (type.isInterface()) {
      // One line for all, since one more would break the classes that implement it.
      lines.add(
          owner
              + " must have "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    for (Field field : type.getDeclaredFields()) {
      if (isOffered(field)) {
        lines.add(line(field, field.getName(), field.getGenericType()));
      }
    }
    for (Method method : type.getDeclaredMethods()) {
      if (isOffered(method)
          && !Set.of("equals", "hashCode", "toString").contains(method.getName())) {
        lines.add(
            line(
                method,
                method.getName()
                    + parameters(method.getGenericParameterTypes(), method.isVarArgs()),
                method.getGenericReturnType()));
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isOffered(constructor) && !takesInternalComponent(constructor)) {
        lines.add(
            owner
                + " new"
                + parameters(constructor.getGenericParameterTypes(), constructor.isVarArgs()));
      }
    }
    return lines;
  }

  /** A record cannot hide the constructor of all its components. */
  private static boolean takesInternalComponent(Constructor<?> constructor) {
    Class<?> type = constructor.getDeclaringClass();
    return type.isRecord()
        && constructor.getParameterCount() == type.getRecordComponents().length
        && Stream.of(type.getRecordComponents())
            .anyMatch(component -> !isOffered(component.getAccessor()));
  }

  private static <T extends Member & AnnotatedElement> boolean isOffered(T member) {
    return Modifier.isPublic(member.getModifiers())
        && !member.isSynthetic()
        && !member.isAnnotationPresent(Internal.class);
  }

  private static String line(Member member, String what, Type result) {
    return member.getDeclaringClass().getName()
        + (Modifier.isStatic(member.getModifiers()) ? " static " : " ")
        + what
        + ": "
        + result.getTypeName();
  }

  private static String parameters(Type[] types, boolean variable) {
    String list = Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    return "(" + (variable ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }
}
