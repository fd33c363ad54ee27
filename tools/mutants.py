"""Finds the mutants of a module, and compiles all of them into it, each behind a switch."""

import ast
import copy
import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from types import CodeType

SWITCH = "__switch__"
_WORDS = {"Message", "Notice", "RefusalError", "record"}
"""Calls that only make or record a text. Nothing in them is mutated."""
_BOUNDARY = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_BOTH = (True, False)


@dataclass(frozen=True)
class Mutant:
    file: str
    function: str
    change: str
    line: int
    digest: str
    """Of the function's code: the tests that it passed hold until that changes."""

    @property
    def key(self) -> str:
        return f"{self.file} {self.function}: {self.change}"


class Switch:
    """Turns one mutant on, and notes each of the others that would have made a difference."""

    def __init__(self) -> None:
        self.on: int | None = None
        self.reached: set[int] = set()

    def keeps(self, number: int) -> bool:
        self.reached.add(number)
        return number != self.on

    def choose(self, number: int, value: object, mutated: bool) -> object:
        return value if bool(value) is mutated or self.keeps(number) else mutated

    def each(self, number: int, causes: Iterable[object]) -> Iterator[object]:
        return (cause for cause in causes if self.keeps(number))


def _called(node: ast.AST) -> str:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _is_condition(node: ast.AST) -> bool:
    return (
        isinstance(node, ast.Compare | ast.BoolOp)
        or (isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not))
        or (isinstance(node, ast.Call) and ast.unparse(node.func) in ("any", "all"))
    )


def _has_effect(node: ast.AST) -> bool:
    match node:
        case ast.Expr(ast.Call() as call):
            return _called(call) not in _WORDS
        case ast.Assign(targets):
            return any(isinstance(each, ast.Attribute | ast.Subscript) for each in ast.walk(targets[0]))
        case ast.Expr(ast.Yield()) | ast.Return(None):
            return True
    return isinstance(node, ast.AugAssign | ast.Delete | ast.Raise | ast.Break | ast.Continue)


def _near_misses(node: ast.AST) -> Iterator[tuple[str, ast.expr]]:
    """A comparison with its boundary moved, or with one of the listed values left out."""
    if not isinstance(node, ast.Compare):
        return
    for index, operator in enumerate(node.ops):
        if swapped := _BOUNDARY.get(type(operator)):
            other = copy.deepcopy(node)
            other.ops[index] = swapped()
            yield ast.unparse(other), other
    if isinstance(node.ops[0], ast.In | ast.NotIn) and isinstance(listed := node.comparators[0], ast.Tuple):
        for member in listed.elts:
            rest = ast.Tuple([each for each in listed.elts if each is not member], ast.Load())
            yield f"without {ast.unparse(member)}", copy.deepcopy(ast.Compare(node.left, node.ops, [rest]))


def _text(node: ast.AST) -> str:
    text = ast.unparse(node)
    return text if len(text) <= 70 else f"{text[:67]}..."


class _Function(ast.NodeTransformer):
    def __init__(self, file: str, name: str, node: ast.FunctionDef, mutants: list[Mutant]) -> None:
        self._file, self._name, self._mutants = file, name, mutants
        self._digest = hashlib.sha256(ast.dump(node).encode()).hexdigest()[:12]
        self._seen: Counter[str] = Counter()
        self._forced: dict[ast.AST, tuple[bool, ...]] = {}
        self._dropped_with_its_test: set[ast.AST] = set()
        self._returns_bool = node.returns is not None and ast.unparse(node.returns) == "bool"

    def _switch(self, method: str, change: str, line: int, *arguments: ast.expr) -> ast.expr:
        self._seen[change] += 1
        if self._seen[change] > 1:
            change += f" ({self._seen[change]})"
        self._mutants.append(Mutant(self._file, self._name, change, line, self._digest))
        function = ast.Attribute(ast.Name(SWITCH, ast.Load()), method, ast.Load())
        return ast.Call(function, [ast.Constant(len(self._mutants) - 1), *arguments], [])

    def _mark_conditions(self, node: ast.AST) -> None:
        match node:
            case ast.If(test, [only], []):
                self._forced[test] = _BOTH
                self._dropped_with_its_test.add(only)
            case ast.If(test) | ast.IfExp(test):
                self._forced[test] = _BOTH
            case ast.comprehension(ifs=tests):
                self._forced |= dict.fromkeys(tests, _BOTH)
            case ast.Return(ast.Constant(bool(value)) as constant):
                self._forced[constant] = (not value,)
            case ast.Return(ast.expr() as result) if self._returns_bool:
                self._forced[result] = _BOTH
            case ast.Tuple(members) if any(map(_is_condition, members)):
                self._forced |= {each: _BOTH for each in members if isinstance(each, ast.Attribute)}
            case ast.UnaryOp(ast.Not(), operand):
                self._forced[operand] = ()
            case ast.BoolOp(ast.Or(), [value, ast.Constant() | ast.Tuple()]):
                # A default is no condition.
                self._forced |= {value: (False,), node: ()}
            case ast.BoolOp(operator, operands):
                # Forcing an operand to the neutral value drops it, which is finer than forcing the whole so.
                neutral = isinstance(operator, ast.And)
                self._forced |= dict.fromkeys(operands, (neutral,))
                self._forced[node] = tuple(each for each in self._forced.get(node, _BOTH) if each != neutral)

    def visit(self, node: ast.AST) -> ast.AST:
        if _called(node) in _WORDS:
            return node
        self._mark_conditions(node)
        if isinstance(node, ast.expr):
            return self._expression(node)
        if isinstance(node, ast.stmt):
            return self._statement(node)
        return self.generic_visit(node)

    def _expression(self, node: ast.expr) -> ast.expr:
        forced = self._forced.get(node, _BOTH if _is_condition(node) else ())
        changes = [*((str(value), ast.Constant(value)) for value in forced), *_near_misses(node)]
        text, line = _text(node), node.lineno
        self.generic_visit(node)
        if isinstance(node, ast.Starred) and isinstance(node.ctx, ast.Load):
            node.value = self._switch("each", f"{text} => dropped", line, node.value)
        for words, mutated in changes:
            node = self._switch("choose", f"{text} => {words}", line, node, mutated)
        return node

    def _statement(self, node: ast.stmt) -> ast.stmt:
        change, has_effect = f"{_text(node)} => dropped", _has_effect(node)
        self.generic_visit(node)
        match node:
            case _ if node in self._dropped_with_its_test:
                pass
            case ast.Expr(ast.YieldFrom() as source):
                source.value = self._switch("each", change, node.lineno, source.value)
            case ast.Expr(ast.Call(ast.Name("refuse_for"), arguments)):
                arguments[0] = self._switch("each", change, node.lineno, arguments[0])
            case _ if has_effect:
                return ast.If(self._switch("keeps", change, node.lineno), [node], [])
        return node


def _functions(scope: ast.Module | ast.ClassDef, prefix: str = "") -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in scope.body:
        if isinstance(node, ast.FunctionDef):
            yield prefix + node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from _functions(node, f"{prefix}{node.name}.")


def compile_mutants(source: str, file: str, mutants: list[Mutant]) -> CodeType:
    """Appends to `mutants`, whose indices are the numbers that the `Switch` goes by."""
    tree = ast.parse(source)
    for name, node in _functions(tree):
        _Function(file, name, node, mutants).generic_visit(node)
    return compile(ast.fix_missing_locations(tree), file, "exec")
