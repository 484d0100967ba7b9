"""The Octave functions that stand beside a student's: the recording f, and what does nothing.

They report between two RS characters on standard output, which no `clear` or `fclose` disturbs.
"""

import re

from .rewriting import SOLVERS

MARK = "\x1e"

_IDLE = """
clc clf cla close clear clearvars figure hold grid box axis plot plot3 fplot ezplot ezcontour ezsurf
fcontour fsurf scatter scatter3 semilogx semilogy loglog stem bar line text title sgtitle xlabel
ylabel zlabel xlim ylim zlim xline yline legend subplot contour contourf surf surfc mesh quiver
colorbar colormap drawnow shg set gca gcf saveas print pause format warning pkg more diary beep
uitable xticks yticks annotation view clabel writematrix xlswrite writetable
"""
_STOPS = {"input": "asks-for-input", "keyboard": "asks-for-input", "exit": "exit", "quit": "exit"}
_STOPS |= dict.fromkeys(("system", "unix", "popen", "popen2", "fork"), "not-allowed")

_STATE = """
function out = itergrade_state(new)
  persistent state;
  if nargin, state = new; end
  out = state;
end"""
_AT = r"""
function y = itergrade_at(order, formula, size, varargin)
  persistent count = 0; persistent most = 0; persistent muted = false;
  if ischar(order)
    if strcmp(order, 'mute'), muted = formula; else, count = 0; most = formula; muted = false; end
    return
  end
  x = varargin{1};
  if size > 1
    if numel(varargin) > 1, x = [varargin{:}]; end
    if numel(x) ~= size, y = zeros(builtin('size', varargin{1})); return; end
  elseif ischar(x)
    y = @(varargin) itergrade_at(order, formula, size, varargin{:});
    return
  end
  y = formula(x);
  if size > 1 && isrow(varargin{1}) && ~isscalar(varargin{1}) && iscolumn(y), y = y.'; end
  if muted || numel(x) > 16 || order < 0, return; end
  if ++count > most, error('itergrade:call-limit', 'too many evaluations'); end
  if size > 1
    builtin('printf', "\036E%d%s\036", order, sprintf(' %.17g', x));
  else
    builtin('printf', ["\036E", '0' + order, " %.17g\036"], real(x));
  end
end"""
_GIVEN = """
function value = itergrade_given(source)
  state = itergrade_state();
  value = state.given{strcmp(state.sources, source)};
end"""
_OWN = r"""
function ours = itergrade_own(name, source, own)
  state = itergrade_state();
  ours = itergrade_given(source);
  if isempty(own) || isempty(state.probes), return; end
  values = NaN(size(state.probes));
  for n = 1:numel(values)
    try
      values(n) = own(state.probes(n));
    catch failure
      if strcmp(failure.identifier, 'Octave:undefined-function'), rethrow(failure); end
    end
  end
  values(imag(values) ~= 0) = NaN;
  builtin('printf', "\036P%s %s%s\036", name, source, sprintf(' %.17g', values));
end"""
_STAND_IN = r"""
function varargout = itergrade_stand_in(name, varargin)
  first = varargin{1};
  if any(strcmp(name, {SOLVERS}))
    builtin('printf', "\036L%s\036", name);
    itergrade_at('mute', true);
    [varargout{1:max(nargout, 1)}] = feval(name, varargin{:});
    itergrade_at('mute', false);
  elseif strcmp(name, 'eval')
    if ischar(varargin{2}), x = first; varargout = {eval(varargin{2})};
    elseif isnumeric(varargin{2}), varargout = varargin(2);
    else, varargout = {varargin{2}(first)}; end
  elseif ~is_function_handle(first)
    if strcmp(name, 'vpa'), varargout = {first};
    else, [varargout{1:max(nargout, 1)}] = feval(name, varargin{:}); end
  elseif strcmp(name, 'subs')
    varargout = {first(varargin{end})};
  elseif strcmp(name, 'diff')
    state = itergrade_state();
    order = find(cellfun(@(each) strcmp(func2str(each), func2str(first)), state.functions), 1);
    times = [varargin(cellfun(@isnumeric, varargin)), {1}];
    varargout = state.functions(order + times{1});
  elseif strcmp(name, 'char')
    varargout = {'f(x)'};
  else
    varargout = {first};
  end
end""".replace("SOLVERS", ", ".join(f"'{name}'" for name in SOLVERS))
_SYMS = """
function syms(varargin)
  for name = varargin
    if isvarname(name{1}), assignin('caller', name{1}, name{1}); end
  end
end"""
# Octave has neither tables nor strings, and here they serve only to show numbers.
_TABLE = """
function shown = NAME(varargin)
  columns = varargin(1:find([cellfun(@ischar, varargin), true], 1) - 1);
  try, shown = [columns{:}]; catch, shown = columns; end
end"""
_JOIN = """
function text = itergrade_join(varargin)
  text = strjoin(cellfun(@(part) num2str(part, 10), varargin, 'UniformOutput', false), '');
end"""
# Octave starts a process to lay out its message on a function that only MATLAB has.
_MAKEINFO = """
function [text, status] = __makeinfo__(text, varargin)
  status = 0;
end"""
_JSON = r"""
function text = itergrade_json(value, depth)
  if depth > 4 || isempty(value)
    text = 'null';
  elseif ischar(value)
    text = ['"', regexprep(value(1, max(end - 499, 1):end), '[^\w .,:=+-]', ' '), '"'];
  elseif isstruct(value)
    text = itergrade_json(struct2cell(value(end)), depth);
  elseif iscell(value)
    parts = cellfun(@(each) itergrade_json(each, depth + 1), value(:)', 'UniformOutput', false);
    text = ['[', strjoin(parts, ','), ']'];
  elseif ~isnumeric(value)
    text = 'null';
  elseif isscalar(value)
    text = sprintf('%.17g', real(value));
  elseif isvector(value)
    text = ['[', sprintf('%.17g,', real(value(max(end - 1999, 1):end)))(1:end - 1), ']'];
  else
    text = itergrade_json(num2cell(value(max(end - 199, 1):end, :), 2), depth + 1);
  end
  if ~depth, text = regexprep(text, '-?Inf|NaN|NA', 'null'); end
end"""
_CALL = r"""
function itergrade_call(state, most, work, outputs)
  itergrade_state(state);
  itergrade_at('begin', most);
  try
    try
      returned = cell(1, outputs);
      if outputs, [returned{:}] = work(); else, work(); end
    catch failure
      % An output that is set on some paths only is no fault, unless it is the first.
      if outputs < 2 || isempty(regexp(failure.message, 'undefined')), rethrow(failure); end
      itergrade_at('begin', most);
      returned = {work()};
    end
    if numel(returned) == 1, returned = returned{1}; end
    builtin('printf', "\036R%s\036", itergrade_json(returned, 0));
  catch failure
    places = arrayfun(@(s) sprintf('%s:%d', s.name, s.line), failure.stack, 'UniformOutput', false);
    places = strjoin(places', ' ');
    builtin('printf', "\036F%s|%s|%s\036", failure.identifier, places, failure.message);
  end
  builtin('printf', "\036.\036");
  fflush(stdout);
end"""
_SCRIPT = """
function itergrade_script(itergrade_file)
  source(itergrade_file);
end"""


def library(words: set[str]) -> dict[str, str]:
    """By name. Of those that replace Octave's own, only the ones among these `words`."""
    files = {
        name: f"function varargout = {name}(varargin)\nvarargout = cell(1, nargout);\nend\n"
        for name in words & {*_IDLE.split(), "pause"} | {"pause"}
    }
    for name in words & _STOPS.keys():
        stop = f"error('itergrade:{_STOPS[name]}', '{name}');"
        files[name] = f"function varargout = {name}(varargin)\n{stop}\nend\n"
    files |= {name: _TABLE.replace("NAME", name) for name in words & {"table", "array2table"}}
    ours = (_SYMS, _MAKEINFO, _JOIN, _STATE, _AT, _GIVEN, _OWN, _STAND_IN, _JSON, _CALL, _SCRIPT)
    return files | {re.findall(r"(\w+)\(", text)[0]: text for text in ours}
