/* What the parts of the package that --self-test builds call in each other. */
#ifdef __cplusplus
extern "C" {
#endif
int low(void);
int top(void);
int plugin(void);
#ifdef __cplusplus
}
#endif
