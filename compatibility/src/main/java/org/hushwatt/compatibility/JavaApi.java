package org.hushwatt.compatibility;

import static javax.lang.model.element.Modifier.ABSTRACT;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PROTECTED;
import static javax.lang.model.element.Modifier.PUBLIC;
import static javax.lang.model.element.Modifier.SEALED;
import static javax.lang.model.element.Modifier.STATIC;

import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/**
 * Some types of a class path as javac sees them, stated as facts on which a program can depend. A
 * break of source or binary compatibility removes a fact, or adds one that says "requires".
 */
final class JavaApi {
  private static final String REQUIRES = ": requires ";

  /**
   * @param member as in {@link ApiMarks#member}; empty for a fact about the type itself
   * @param mentioned the types in it that are not the JDK's
   */
  private record Fact(String line, String member, Set<String> mentioned) {}

  private final Elements elements;
  private final Types types;
  private final Set<String> names;
  private final List<Fact> facts = new ArrayList<>();

  /** The checkout is that of the class path, and gives each type's Maven coordinates. */
  JavaApi(String classPath, Checkout checkout, Collection<String> binaryNames) {
    List<String> options = List.of("-proc:none", "-implicit:none", "-classpath", classPath);
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler().getTask(null, null, null, options, null, null);
    elements = task.getElements();
    types = task.getTypes();
    names = new TreeSet<>(binaryNames);
    for (String name : names) {
      TypeElement type = elements.getTypeElement(name.replace('$', '.'));
      if (type != null && type.getModifiers().contains(PUBLIC)) {
        addType(type, checkout.coordinates(name));
      }
    }
  }

  /** The binary names of the types that a list is about. */
  static Set<String> typesOf(PinnedList list) {
    Set<String> names = new TreeSet<>();
    list.facts().forEach(fact -> names.add(Signatures.ROOT + fact.substring(0, fact.indexOf(':'))));
    return names;
  }

  /** The facts to promise: all but those about internal members and other types. */
  List<String> list(Set<String> internalMembers) {
    return facts.stream()
        .filter(fact -> !internalMembers.contains(fact.member) && names.containsAll(fact.mentioned))
        .map(Fact::line)
        .toList();
  }

  /** Members that are not marked internal, although a type in their signature is not API. */
  List<String> leaks(Set<String> internalMembers) {
    return facts.stream()
        .filter(fact -> !fact.member.isEmpty() && !internalMembers.contains(fact.member))
        .filter(fact -> !names.containsAll(fact.mentioned))
        .map(Fact::line)
        .toList();
  }

  /** What would break a program that was written against the list. */
  List<String> breaks(PinnedList pinned) {
    List<String> present = facts.stream().map(Fact::line).toList();
    List<String> breaks = new ArrayList<>();
    pinned.facts().stream()
        .filter(fact -> !fact.contains(REQUIRES) && !present.contains(fact))
        .forEach(fact -> breaks.add("lost: " + fact));
    present.stream()
        .filter(fact -> fact.contains(REQUIRES) && !pinned.facts().contains(fact))
        .forEach(fact -> breaks.add("new: " + fact));
    return breaks;
  }

  private void addType(TypeElement type, String coordinates) {
    boolean inner = type.getNestingKind().isNested() && !type.getModifiers().contains(STATIC);
    String kind = (inner ? "inner " : "") + type.getKind().name().toLowerCase(Locale.ROOT);
    add(
        type,
        "",
        spell -> kind + spell.typeParameters(type.getTypeParameters()) + " in " + coordinates);
    addSupertypes(type, type.asType());
    if (isOpen(type)) {
      add(type, "", spell -> "open to subtypes");
    }
    int position = 0;
    for (Element component : type.getRecordComponents()) {
      // A constructor's signature does not show two numbers that change places.
      String fact = "component " + ++position + " is " + component.getSimpleName();
      add(type, "", spell -> fact);
    }
    int first = facts.size();
    elements.getAllMembers(type).forEach(member -> addMember(type, member));
    facts.subList(first, facts.size()).sort((a, b) -> a.member.compareTo(b.member));
  }

  private void addSupertypes(TypeElement type, TypeMirror of) {
    for (TypeMirror parent : types.directSupertypes(of)) {
      Element element = types.asElement(parent);
      // Every class, enum and record has these.
      if (!element.toString().matches("java\\.lang\\.(Object|Enum|Record)")) {
        if (element.getModifiers().contains(PUBLIC)) {
          add(type, "", spell -> "is a " + spell.of(parent));
        }
        addSupertypes(type, parent);
      }
    }
  }

  private void addMember(TypeElement type, Element member) {
    TypeElement owner = (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
    if (member.getKind().isClass() || member.getKind().isInterface()) {
      return;
    }
    int count = member instanceof ExecutableElement method ? method.getParameters().size() : 0;
    String key =
        ApiMarks.member(elements.getBinaryName(owner).toString(), member.getSimpleName(), count);
    if (isOpen(type) && member.getModifiers().contains(ABSTRACT) && !isObjectMethod(member)) {
      add(type, key, spell -> "requires " + call(spell, type, (ExecutableElement) member));
    }
    if (!isVisible(member, type) || isObjectMethod(member) || signatures().isInJdk(owner)) {
      return;
    }
    String modifiers =
        (member.getModifiers().contains(PROTECTED) ? "protected " : "")
            + (member.getModifiers().contains(STATIC) ? "static " : "");
    if (member instanceof VariableElement field) {
      add(type, key, spell -> modifiers + field(spell, type, field));
    } else if (member instanceof ExecutableElement method) {
      add(type, key, spell -> modifiers + method(spell, type, method));
      if (isOpen(type)
          && type.getKind().isClass()
          && method.getKind() == ElementKind.METHOD
          && !method.getModifiers().contains(FINAL)) {
        add(type, key, spell -> "can override " + call(spell, type, method));
      }
    }
  }

  private String field(Signatures spell, TypeElement type, VariableElement field) {
    // The highest format rises with each new one, and a program that holds an older value still
    // runs.
    Object constant =
        field.getSimpleName().contentEquals("HIGHEST_FORMAT") ? null : field.getConstantValue();
    return (field.getModifiers().contains(FINAL) ? "final " : "")
        + spell.of(seenFrom(type, field))
        + " "
        + field.getSimpleName()
        + (constant == null ? "" : " = " + elements.getConstantExpression(constant));
  }

  private String method(Signatures spell, TypeElement type, ExecutableElement method) {
    ExecutableType signature = (ExecutableType) seenFrom(type, method);
    String generic = spell.typeParameters(method.getTypeParameters());
    String head;
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      head = type.getModifiers().contains(ABSTRACT) ? "super" : "new";
    } else {
      head = spell.of(signature.getReturnType()) + " " + method.getSimpleName();
    }
    return (generic + " " + head).strip()
        + spell.parameters(method, signature)
        + spell.throwsClause(signature);
  }

  private String call(Signatures spell, TypeElement type, ExecutableElement method) {
    return method.getSimpleName()
        + spell.parameters(method, (ExecutableType) seenFrom(type, method));
  }

  private TypeMirror seenFrom(TypeElement type, Element member) {
    return types.asMemberOf((DeclaredType) type.asType(), member);
  }

  private static boolean isOpen(TypeElement type) {
    return !type.getModifiers().contains(FINAL)
        && !type.getModifiers().contains(SEALED)
        && (type.getKind().isInterface()
            || ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .flatMap(constructor -> constructor.getModifiers().stream())
                .anyMatch(modifier -> modifier == PUBLIC || modifier == PROTECTED));
  }

  private static boolean isVisible(Element member, TypeElement type) {
    return member.getModifiers().contains(PUBLIC)
        || (member.getModifiers().contains(PROTECTED) && isOpen(type));
  }

  private static boolean isObjectMethod(Element member) {
    return Set.of("toString()", "hashCode()", "equals(java.lang.Object)")
        .contains(member.toString().replaceAll("@\\S+ ", ""));
  }

  private Signatures signatures() {
    return new Signatures(elements, types);
  }

  private void add(TypeElement type, String member, Function<Signatures, String> text) {
    Signatures spell = signatures();
    String name = elements.getBinaryName(type).toString().substring(Signatures.ROOT.length());
    facts.add(new Fact(name + ": " + text.apply(spell), member, spell.mentioned()));
  }
}
