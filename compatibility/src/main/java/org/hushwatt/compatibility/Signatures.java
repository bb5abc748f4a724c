package org.hushwatt.compatibility;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Spells the types in one declaration, and notes which lie outside the JDK. The compiler's own
 * spelling differs between JDKs, as some include annotations.
 */
final class Signatures {
  /** Left off the names in the list, like "java.lang.". */
  static final String ROOT = "org.hushwatt.";

  private final Elements elements;
  private final Types types;
  private final Set<String> mentioned = new TreeSet<>();

  Signatures(Elements elements, Types types) {
    this.elements = elements;
    this.types = types;
  }

  /** The binary names of the types spelt so far that the JDK does not have. */
  Set<String> mentioned() {
    return mentioned;
  }

  boolean isInJdk(Element type) {
    return !elements.getModuleOf(type).isUnnamed();
  }

  String of(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> of(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED, ERROR -> declared((DeclaredType) type);
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case WILDCARD -> wildcard((WildcardType) type);
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  /** Such as {@code <T extends Number>}, or nothing. */
  String typeParameters(List<? extends TypeParameterElement> parameters) {
    return parameters.isEmpty()
        ? ""
        : parameters.stream()
            .map(each -> each.getSimpleName() + " extends " + list(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  String parameters(ExecutableElement method, ExecutableType type) {
    String list = list(type.getParameterTypes(), ", ");
    return "(" + (method.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
  }

  /** Only checked exceptions: no program depends on whether the others are declared. */
  String throwsClause(ExecutableType method) {
    String checked =
        method.getThrownTypes().stream()
            .filter(thrown -> !isA(thrown, "RuntimeException") && !isA(thrown, "Error"))
            .map(this::of)
            .sorted()
            .collect(joining(", "));
    return checked.isEmpty() ? "" : " throws " + checked;
  }

  private boolean isA(TypeMirror type, String name) {
    return types.isSubtype(type, elements.getTypeElement("java.lang." + name).asType());
  }

  private String declared(DeclaredType type) {
    String name = elements.getBinaryName((TypeElement) type.asElement()).toString();
    if (!isInJdk(type.asElement())) {
      mentioned.add(name);
    }
    String arguments = list(type.getTypeArguments(), ", ");
    return name.replaceFirst("^(org\\.hushwatt\\.|java\\.lang\\.(?=[A-Z]))", "")
        + (arguments.isEmpty() ? "" : "<" + arguments + ">");
  }

  private String wildcard(WildcardType type) {
    if (type.getExtendsBound() != null) {
      return "? extends " + of(type.getExtendsBound());
    }
    return type.getSuperBound() == null ? "?" : "? super " + of(type.getSuperBound());
  }

  private String list(List<? extends TypeMirror> items, String separator) {
    return items.stream().map(this::of).collect(joining(separator));
  }
}
