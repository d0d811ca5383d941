package dictionary

import (
	"fmt"
	"sync"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/ext"
)

// RuleAction is what a rule does with the pairs that meet its condition. Where
// several rules apply, forbid prevails over suggest, and suggest over join.
type RuleAction string

// The actions of rules.
const (
	RuleJoin    RuleAction = "join"
	RuleSuggest RuleAction = "suggest"
	RuleForbid  RuleAction = "forbid"
)

var strictness = map[RuleAction]int{RuleJoin: 1, RuleSuggest: 2, RuleForbid: 3}

// ruleCost bounds one evaluation of a rule, in CEL's units of about one operation.
const ruleCost = 10_000

// Rule joins, suggests or forbids the pairs of names that meet a condition. It
// is safe for concurrent use.
type Rule struct {
	action  RuleAction
	origin  string
	program cel.Program
}

// RuleError is a fault in the text of a rule.
type RuleError struct {
	// Origin is as given to CompileRule.
	Origin string
	// Line and Column count from 1 within the condition, and are 0 if unknown.
	Line, Column int
	Message      string
}

func (e *RuleError) Error() string { return e.Origin + ": " + e.Message }

var ruleEnvironment = sync.OnceValues(func() (*cel.Env, error) {
	options := []cel.EnvOption{ext.Strings(), cel.CrossTypeNumericComparisons(true), cel.ASTValidators(cel.ValidateRegexLiterals())}
	for name, variable := range ruleVariables {
		options = append(options, cel.Variable(name, variable.celType))
	}
	return cel.NewEnv(options...)
})

// CompileRule checks a condition in CEL over the variables that docs/matching.md
// lists. Origin, such as a file and a line, names the rule in evidence and in
// errors. A fault in the rule is a *RuleError.
func CompileRule(action RuleAction, condition, origin string) (*Rule, error) {
	if strictness[action] == 0 {
		return nil, &RuleError{Origin: origin, Message: fmt.Sprintf("the action %q is not join, suggest or forbid", action)}
	}
	env, err := ruleEnvironment()
	if err != nil {
		return nil, fmt.Errorf("preparing CEL: %w", err)
	}
	tree, issues := env.Compile(condition)
	if issues.Err() != nil {
		first := issues.Errors()[0]
		return nil, &RuleError{origin, max(first.Location.Line(), 0), max(first.Location.Column()+1, 0), first.Message}
	}
	if !tree.OutputType().IsExactType(cel.BoolType) {
		return nil, &RuleError{Origin: origin, Message: fmt.Sprintf("the condition is of type %s, and must be true or false", tree.OutputType())}
	}
	program, err := env.Program(tree, cel.CostLimit(ruleCost), cel.EvalOptions(cel.OptOptimize))
	if err != nil {
		return nil, &RuleError{Origin: origin, Message: err.Error()}
	}
	return &Rule{action: action, origin: origin, program: program}, nil
}
