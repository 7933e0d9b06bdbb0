<h1>colorless</h1>
