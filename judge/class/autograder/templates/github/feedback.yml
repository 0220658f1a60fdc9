name: Feedback
on: [push, workflow_dispatch]
permissions:
  contents: read
env:
  # Instructor: put the judge's public repository here, as owner/name.
  BWT_KIT_JUDGE: ""
jobs:
  feedback:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      # Given no repository, the checkout below would take the student's own for the judge.
      - name: Find the judge
        env:
          JUDGE: ${{ env.BWT_KIT_JUDGE || vars.BWT_KIT_JUDGE }}
        run: |
          if [ -z "$JUDGE" ]; then
            echo "::error::The variable BWT_KIT_JUDGE is not set. Your instructor sets it at the top of this workflow."
            exit 2
          fi
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.BWT_KIT_JUDGE || vars.BWT_KIT_JUDGE }}
          path: judge
          persist-credentials: false
      - uses: actions/checkout@v6
        with:
          path: student
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: __NODE__
      - name: Install the judge
        working-directory: judge
        run: npm __INSTALL__
      - name: Judge
        working-directory: judge
        run: node bin/bwt-kit.js autograde ../student --allow-unconfined --format github --summary "$GITHUB_STEP_SUMMARY"
