package dev.basketrho.structure;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a program can rely on in a type, as lines of text. A change that breaks such a program takes a line away. */
public final class Signatures {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("dev.basketrho");

    /** The one kind of line whose addition is the break. */
    static final String REQUIRES = " requires ";

    private Signatures() {}

    /** Prints the lines of all that is public on the class path. */
    public static void main(String[] args) {
        visibleTypes().flatMap(type -> of(type, member -> true)).sorted().forEach(System.out::println);
    }

    static Stream<Class<?>> visibleTypes() {
        return PRODUCT.stream()
                .filter(type -> !type.isAnonymousClass() && !type.isLocalClass())
                .<Class<?>>map(type -> type.reflect())
                .filter(Signatures::isVisible);
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static Stream<String> of(Class<?> type, Predicate<AnnotatedElement> wanted) {
        boolean isOpen = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        Stream<String> members = membersOf(type)
                .filter(member -> wanted.test((AnnotatedElement) member))
                .map(Signatures::describe);
        Stream<String> required = membersOf(type)
                .filter(member -> isOpen && Modifier.isAbstract(member.getModifiers()))
                .map(member -> REQUIRES.stripLeading() + describe(member));
        Stream<String> supertypes = ancestry(type)
                .filter(above -> above != Object.class && isVisible(above) && wanted.test(above))
                .map(above -> "is " + above.getName());
        Stream<String> kind = Stream.of((type.isInterface() ? "interface" : "class")
                + Arrays.toString(type.getTypeParameters()).replace("[]", ""));
        return Stream.of(kind, supertypes, Stream.ofNullable(isOpen ? "can be extended" : null), members, required)
                .flatMap(lines -> lines)
                .filter(line -> !line.equals("is " + type.getName()))
                .map(line -> (type.getName() + " " + line).replaceAll("dev\\.basketrho\\.|java\\.(lang|util)\\.", ""))
                .distinct();
    }

    /** Its constructors, and the fields and methods that it has from any of the project's types. */
    static Stream<Member> membersOf(Class<?> type) {
        Stream<Member> protectedOnes = ancestry(type)
                .flatMap(owner -> Stream.<Member>concat(
                        Stream.of(owner.getDeclaredFields()), Stream.of(owner.getDeclaredMethods())))
                .filter(member ->
                        Modifier.isProtected(member.getModifiers()) && !Modifier.isFinal(type.getModifiers()));
        return Stream.<Stream<Member>>of(
                        Stream.of(type.getDeclaredConstructors()),
                        Stream.of(type.getFields()),
                        Stream.of(type.getMethods()),
                        protectedOnes)
                .flatMap(members -> members)
                .filter(member -> isVisible(member.getModifiers())
                        && !member.isSynthetic()
                        && member.getDeclaringClass().getName().startsWith(Source.ROOT))
                .filter(member -> !Set.of("equals", "hashCode", "toString").contains(member.getName()));
    }

    private static Stream<Class<?>> ancestry(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .flatMap(Signatures::ancestry));
    }

    private static String describe(Member member) {
        String start = (Modifier.isProtected(member.getModifiers()) ? "protected " : "")
                + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
        if (member instanceof Field field) {
            return start + field.getName() + ": " + field.getGenericType().getTypeName();
        }
        Executable code = (Executable) member;
        return start + (code instanceof Method ? code.getName() : "new") + "(" + names(code.getGenericParameterTypes())
                + (code.isVarArgs() ? "..." : "") + ")"
                + (code instanceof Method method
                        ? ": " + method.getGenericReturnType().getTypeName()
                        : "")
                + (code.getExceptionTypes().length == 0 ? "" : " throws " + names(code.getGenericExceptionTypes()));
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
