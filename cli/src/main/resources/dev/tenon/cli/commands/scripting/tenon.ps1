# Completion of tenon for PowerShell. Tenon works out the choices, and this quotes them.
Register-ArgumentCompleter -Native -CommandName tenon, tenon.cmd -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $words = @()
    $typed = ''
    foreach ($element in $commandAst.CommandElements) {
        $text = $element.Extent.Text
        if ($element -is [System.Management.Automation.Language.StringConstantExpressionAst]) { $text = $element.Value }
        if ($element.Extent.EndOffset -lt $cursorPosition) { $words += $text }
        elseif ($element.Extent.StartOffset -lt $cursorPosition) { $typed = $text }
    }
    $words += $typed

    $program = Get-Command tenon -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if (-not $program) { return }
    $encoding = [Console]::OutputEncoding
    $more = $env:TENON_MORE_ARGUMENTS
    try {
        [Console]::OutputEncoding = New-Object System.Text.UTF8Encoding $false
        if ($program.Path -like '*.cmd') {
            # Past cmd, which would obey an ampersand in a half-typed word.
            $quoted = $words | ForEach-Object { '"' + ($_ -replace '(\\*)"', '$1$1\"' -replace '(\\+)$', '$1$1') + '"' }
            $env:TENON_MORE_ARGUMENTS = '-- ' + ($quoted -join ' ')
            $answer = @(& $program.Path completion powershell 2>$null)
        } else {
            $answer = @(& $program.Path completion powershell '--' @words 2>$null)
        }
    } finally {
        $env:TENON_MORE_ARGUMENTS = $more
        [Console]::OutputEncoding = $encoding
    }

    # Given no choices, PowerShell completes paths.
    $answer | Select-Object -Skip 1 | ForEach-Object {
        $word, $meaning = $_ -split "`t", 2
        if (-not $meaning) { $meaning = $word }
        $text = $word
        if ($word -notmatch '^[\w-][\w@:=./+-]*$') {
            # PowerShell itself hands cmd an argument in quotes only if it has a space.
            if ($program.Path -like '*.cmd' -and $word -match '[&|<>^]' -and $word -notmatch '\s') { $text = '"' + $word + '"' }
            $text = "'" + [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($text) + "'"
        }
        New-Object System.Management.Automation.CompletionResult $text, $word, 'ParameterValue', $meaning
    }
}
