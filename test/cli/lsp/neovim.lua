-- What a user does in Neovim, after the manual's lines. It prints what they see, as JSON.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 10), 'Waited in vain for ' .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n') .. '\n'
end

local function underlined(count)
  wait_for(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(d)
    return d.code .. ' ' .. vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
  end, vim.diagnostic.get(0))
end

local function go_to(term)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search('\\V' .. term, 'c') > 0, 'There is no ' .. term)
end

local function changing(act)
  local before = text()
  act()
  wait_for('an edit', function() return text() ~= before end)
  return text()
end

--- Picks the action, and then the answer to any question.
local function choose(term, ...)
  local titles = { ... }
  vim.ui.select = function(items, _, on_choice)
    local title = table.remove(titles, 1)
    on_choice(assert(vim.iter(items):find(function(item) return (item.action or item).title == title end), title))
  end
  vim.fn.inputlist = function() return 1 end
  go_to(term)
  return changing(vim.lsp.buf.code_action)
end

vim.cmd.edit('list.json')
seen.opened = underlined(2)

go_to('benzol')
vim.lsp.buf.hover()
wait_for('a hover', function() return vim.b.lsp_floating_preview ~= nil end)
seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, true)

vim.lsp.buf.definition()
wait_for('a jump', function() return vim.fn.col('.') < 20 end)
seen.definition = vim.fn.getline('.'):sub(vim.fn.col('.')):match('^"[^"]*"')

go_to('🧪')
vim.cmd('normal! a𝕏 ')
seen.typed = underlined(3)
seen.fixed = choose('benzol', 'Apply all safe synonym fixes')

go_to('🧪')
seen.renamed = changing(function() vim.lsp.buf.rename('000071-43-2') end)
seen.merged = choose('benzol', 'Merge "naphtha" into "𝛂-benzene"', 'Merge Anyway')
seen.canonical = choose('naphtha', 'Canonicalize the CAS number 71-43-2 and make it the name')
seen.detached = choose('naphtha', 'Detach "naphtha" as an item of its own')
vim.cmd.write()

vim.cmd.edit('rules.synonyms')
seen.rules = underlined(1)
vim.fn.writefile({ '{"rules": {"duplicate-term": "off"}}' }, '.synlistrc.json')
seen.reconfigured = underlined(0)

io.write(vim.json.encode(seen))
