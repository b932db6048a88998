# The five papers and their examples. The build fails unless a tutorial covers each id.
- short: Alpuente et al.
  authors: M. Alpuente, S. Escobar, B. Gramlich and S. Lucas
  title: "On-Demand Strategy Annotations Revisited"
  published: Technical report DSIC-II/18/03, Universidad Politécnica de Valencia, 2003
  examples:
    - {id: alpuente-1, name: Example 1}
    - {id: alpuente-2, name: Example 2}
    - {id: alpuente-3, name: Example 3}
    - {id: alpuente-4, name: Example 4}
    - {id: alpuente-5, name: Example 5}
    - {id: alpuente-6, name: Example 6}
    - {id: alpuente-7, name: Example 7}
    - {id: alpuente-8, name: Example 8}
    - {id: alpuente-9, name: Example 9}
    - {id: alpuente-10, name: Example 10}
    - {id: alpuente-11, name: Example 11}
    - {id: alpuente-12, name: Example 12}
    - {id: alpuente-13, name: Example 13}
    - {id: alpuente-14, name: Example 14}
    - {id: alpuente-15, name: Example 15}
    - {id: alpuente-16, name: Example 16}
    - {id: alpuente-17, name: Example 17}
    - {id: alpuente-18, name: Example 18}
    - {id: alpuente-19, name: Example 19}
    - {id: alpuente-20, name: Example 20}
    - {id: alpuente-21, name: Example 21}
    - {id: alpuente-22, name: Example 22}
    - {id: alpuente-23, name: Example 23}
    - {id: alpuente-24, name: Example 24}
    - {id: alpuente-25, name: Example 25}
    - {id: alpuente-table-1, name: Table 1}
    - {id: alpuente-table-2, name: Table 2}
    - {id: alpuente-table-3, name: Table 3}
    - {id: alpuente-appendix-c, name: Appendix C}
- short: van de Pol
  authors: Jaco van de Pol
  title: "Just-in-time: on Strategy Annotations"
  published: Centrum voor Wiskunde en Informatica, Amsterdam
  examples:
    - {id: pol-1.1, name: Section 1.1}
    - {id: pol-2.4, name: Section 2.4}
    - {id: pol-4.1, name: Section 4.1}
    - {id: pol-4.2, name: Section 4.2}
    - {id: pol-5, name: Section 5}
- short: Durán et al.
  authors: Francisco Durán, Santiago Escobar and Salvador Lucas
  title: "On-demand Evaluation for Maude"
  published: Electronic Notes in Theoretical Computer Science 124, 2005
  examples:
    - {id: duran-1.1, name: Example 1.1}
    - {id: duran-1.2, name: Example 1.2}
    - {id: duran-4.1, name: Example 4.1}
    - {id: duran-4.2, name: Example 4.2}
- short: Ogata and Futatsugi
  authors: Kazuhiro Ogata and Kokichi Futatsugi
  title: "Operational Semantics of Rewriting with the On-demand Evaluation Strategy"
  published: ACM Symposium on Applied Computing, 2000
  examples:
    - {id: ogata-1, name: Example 1}
    - {id: ogata-2, name: Example 2}
    - {id: ogata-3, name: Example 3}
    - {id: ogata-4, name: Example 4}
    - {id: ogata-5, name: Example 5}
    - {id: ogata-6, name: Example 6}
    - {id: ogata-7, name: Example 7}
    - {id: ogata-8, name: Example 8}
- short: Nguyen
  authors: Quang-Huy Nguyen
  title: "Compact Normalisation Trace via Lazy Rewriting"
  published: Elsevier, 2001
  examples:
    - {id: nguyen-3.4, name: Example 3.4}
    - {id: nguyen-6.1, name: Example 6.1}
    - {id: nguyen-6.6, name: Example 6.6}
    - {id: nguyen-7.1, name: Example 7.1}
    - {id: nguyen-9, name: Section 9}
